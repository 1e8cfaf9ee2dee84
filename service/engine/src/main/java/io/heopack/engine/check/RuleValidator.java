package io.heopack.engine.check;

import static io.heopack.engine.check.ProblemValidator.checkRange;
import static io.heopack.engine.check.ProblemValidator.invalid;
import static io.heopack.engine.check.ProblemValidator.item;
import static io.heopack.engine.check.ProblemValidator.pastLimit;

import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Limits;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.Saturating;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The part of the validation that concerns resources, groups, penalties, conflicts and the objective. */
final class RuleValidator {
    private final Problem problem;
    private final Limits limits;
    private final RowRules rules;
    private final IntLists lists;
    private final Map<String, long[]> totalUses = new HashMap<>();
    private long totalPenalty;

    RuleValidator(Problem problem, RowRules rules, IntLists lists, Limits limits) {
        this.problem = problem;
        this.limits = limits;
        this.rules = rules;
        this.lists = lists;
    }

    void checkShape() {
        checkResources();
        checkConflicts();
        if (problem.objective() == Objective.BALANCE) {
            checkBalance();
        }
    }

    void checkRow(int row) {
        for (int use = rules.firstUse(row); use < rules.firstUse(row + 1); use++) {
            checkUse(row, rules.resource(use), rules.amount(use));
        }
        if (problem.maxPerBin(row) < 1) {
            throw invalid(item(row, "maxPerBin"), problem.maxPerBin(row), "give 1 or more, or leave it out");
        }
        if (problem.isOptional(row)) {
            checkPenalty(row, problem.penalty(row));
        }
    }

    /** The sum of the penalties of the rows that have been checked so far. */
    long totalPenalty() {
        return totalPenalty;
    }

    private void checkResources() {
        List<String> resources = problem.resources();
        if (resources.size() > limits.resources()) {
            throw pastLimit(
                    "binTypes[].limits",
                    resources.size() + " resources long",
                    limits.resources(),
                    "leave out those that never run short");
        }
        for (String resource : resources) {
            totalUses.put(resource, new long[1]);
            for (int t = 0; t < problem.binTypes().size(); t++) {
                long limit = problem.binTypes().get(t).limit(resource);
                if (limit < 0 || limit > limits.magnitude()) {
                    checkRange("binTypes[" + t + "].limits[" + QuotedName.text(resource) + "]", limit, 0, limits);
                }
            }
        }
    }

    private void checkConflicts() {

        if (lists.totalLength() > limits.conflictEntries()) {
            throw pastLimit(
                    "conflicts",
                    lists.totalLength() + " row indexes long",
                    limits.conflictEntries(),
                    "give rows that all conflict with each other as one list, or use groups");
        }
        for (int list = 0; list < lists.count(); list++) {
            for (int at = lists.start(list); at < lists.end(list); at++) {
                if (lists.value(at) < 0 || lists.value(at) >= problem.rowCount()) {
                    String field = "conflicts[" + list + "][" + (at - lists.start(list)) + "]";
                    throw invalid(
                            field, lists.value(at), "give a position in items, from 0 and below " + problem.rowCount());
                }
            }
        }
    }

    private void checkBalance() {
        for (int type = 0; type < problem.binTypes().size(); type++) {
            if (problem.binTypes().get(type).stock() == null
                    && problem.binTypes().get(type).holds().isEmpty()) {
                throw invalid(
                        "binTypes[" + type + "].stock", "missing", "BALANCE needs it, so give the number of bins");
            }
        }
        Long cost = problem.binTypes().get(0).cost();
        if (cost != null) {
            throw invalid("binTypes[0].cost", cost, "BALANCE has no costs, so leave it out");
        }
    }

    private void checkUse(int row, String resource, long amount) {
        long[] total = totalUses.get(resource);
        if (total == null) {
            String known = problem.resources().stream().map(QuotedName::text).collect(Collectors.joining(", "));
            String fix = known.isEmpty()
                    ? "add it to binTypes[].limits"
                    : "spell it as one of " + known + ", or add it to binTypes[].limits";
            throw invalid(useField(row, resource), "a resource that no bin type names", fix);
        }
        if (amount < 0 || amount > limits.magnitude()) {
            checkRange(useField(row, resource), amount, 0, limits);
        }
        total[0] = Saturating.add(total[0], Saturating.multiply(amount, problem.quantityToPack(row)));
        if (total[0] == Long.MAX_VALUE) {
            throw overflow(useField(row, resource), amount);
        }
    }

    private void checkPenalty(int row, long penalty) {
        if (problem.objective() == Objective.BALANCE) {
            throw invalid(item(row, "penalty"), penalty, "BALANCE packs every piece, so leave it out");
        }
        if (penalty < 0 || penalty > limits.magnitude()) {
            checkRange(item(row, "penalty"), penalty, 0, limits);
        }
        totalPenalty = Saturating.add(totalPenalty, Saturating.multiply(penalty, problem.quantity(row)));
        if (totalPenalty == Long.MAX_VALUE) {
            throw overflow(item(row, "penalty"), penalty);
        }
    }

    static String useField(int row, String resource) {
        return item(row, "uses[" + QuotedName.text(resource) + "]");
    }

    private static InvalidProblemException overflow(String field, long value) {
        return new InvalidProblemException(
                Code.LIMIT_EXCEEDED,
                field,
                value + ", which takes the total past a 64-bit number",
                "use a coarser unit");
    }
}
