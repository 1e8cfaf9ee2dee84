package io.heopack.engine.check;

import static io.heopack.engine.check.ProblemValidator.item;
import static io.heopack.engine.check.RuleValidator.useField;

import io.heopack.engine.BinType;
import io.heopack.engine.Cause;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The first thing that no bin type has for a row. */
public record Misfit(Cause.Rule rule, String field, Object value, String fix) {
    /** The row must fit no type. It takes a pass over the types. */
    public static Misfit of(Problem problem, int row) {
        String group = problem.group(row);
        List<BinType> types =
                problem.binTypes().stream().filter(type -> type.takes(group)).toList();
        if (types.isEmpty()) {
            return new Misfit(
                    Cause.Rule.GROUP,
                    item(row, "group"),
                    QuotedName.text(group),
                    "no bin type takes that group, so add one");
        }
        types = types.stream()
                .filter(type -> type.isAllowedBy(problem.allowed(row)))
                .toList();
        if (types.isEmpty()) {
            String tags = QuotedName.text(String.join(", ", new TreeSet<>(problem.allowed(row))));
            return new Misfit(
                    Cause.Rule.TAG, item(row, "allowed"), tags, "no bin type for it has such a tag or id, so add one");
        }
        String which = problem.allowed(row).isEmpty() ? " for its group" : " for its tags";
        String among = types.size() < problem.binTypes().size() ? which : "";
        long capacity = types.stream().mapToLong(BinType::usableCapacity).max().orElseThrow();
        long size = problem.size(row) + problem.setupSize(row);
        if (size > capacity) {
            String trimmed = types.stream().anyMatch(type -> type.trim() > 0) ? ", less its trim," : "";
            return new Misfit(
                    Cause.Rule.SIZE,
                    item(row, "size"),
                    problem.size(row)
                            + (problem.setupSize(row) > 0 ? ", or " + size + " with its family's set-up" : ""),
                    "the largest capacity" + among + trimmed + " is " + capacity + ", so add a larger bin type");
        }
        for (String resource : problem.resources()) {
            long limit =
                    types.stream().mapToLong(type -> type.limit(resource)).max().orElseThrow();
            if (problem.use(row, resource) > limit) {
                return new Misfit(
                        Cause.Rule.RESOURCE,
                        useField(row, resource),
                        problem.use(row, resource),
                        "the largest limit" + among + " is " + limit + ", so add a larger bin type");
            }
        }
        BinType nearest = types.stream()
                .filter(type -> type.usableCapacity() >= size)
                .min(Comparator.comparingLong(
                        type -> lacking(problem, row, type).count()))
                .orElseThrow();
        String resource = lacking(problem, row, nearest).findFirst().orElseThrow();
        return new Misfit(
                Cause.Rule.RESOURCE,
                useField(row, resource),
                problem.use(row, resource),
                "no bin type" + among + " has enough of all resources at once, and binTypes["
                        + problem.binTypes().indexOf(nearest) + "], which comes nearest, has " + nearest.limit(resource)
                        + " of " + QuotedName.text(resource) + ", so add a larger bin type");
    }

    public String message() {
        return field + " is " + value + "; " + fix + ".";
    }

    InvalidProblemException refusal() {
        return new InvalidProblemException(Code.OVERSIZE_ITEM, field, value, fix + " or set oversize to LEAVE_OUT");
    }

    private static Stream<String> lacking(Problem problem, int row, BinType type) {
        return problem.resources().stream().filter(resource -> problem.use(row, resource) > type.limit(resource));
    }
}
