package io.heopack.engine.check;

import static io.heopack.engine.check.ProblemValidator.invalid;

import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import io.heopack.engine.load.FairShare;
import java.math.BigInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks the fields that only a balance has. All other fields must be valid already. */
public final class BalanceValidator {
    /** The search adds and subtracts a few costs. */
    private static final long LARGEST_COST = Long.MAX_VALUE / 4;

    private BalanceValidator() {}

    public static void check(Problem problem) {
        if (problem.objective() != Objective.BALANCE
                && (problem.evenEnough() != 0 || !problem.balanced().isEmpty())) {
            throw invalid(
                    "objective",
                    problem.objective(),
                    "only BALANCE takes " + (problem.balanced().isEmpty() ? "evenEnough" : "balanced")
                            + ", so set that, or leave the field out");
        }
        if (problem.evenEnough() < 0 || problem.evenEnough() > LARGEST_COST) {
            throw invalid("evenEnough", problem.evenEnough(), "give 0 to " + LARGEST_COST);
        }
        for (int at = 0; at < problem.balanced().size(); at++) {
            checkResource(problem, at);
        }
    }

    private static void checkResource(Problem problem, int at) {
        String resource = problem.balanced().get(at);
        String field = "balanced[" + at + "]";
        if (!resource.equals(Problem.SIZE) && !problem.resources().contains(resource)) {
            String known = Stream.concat(Stream.of(Problem.SIZE), problem.resources().stream())
                    .map(QuotedName::text)
                    .collect(Collectors.joining(", "));
            throw invalid(
                    field,
                    QuotedName.text(resource),
                    "no bin type has a limit for it, so give them one, or name one of " + known);
        }
        if (problem.balanced().indexOf(resource) < at) {
            throw invalid(field, QuotedName.text(resource), "it is listed twice, so take one out");
        }
        FairShare share = FairShare.of(problem, resource);
        if (share.total() == 0) {
            throw invalid(
                    field,
                    QuotedName.text(resource),
                    "no piece to pack uses any, so give the items their uses, or take it out");
        }
        long least = IntStream.range(0, problem.binTypes().size())
                .mapToLong(share::limit)
                .filter(limit -> limit > 0)
                .min()
                .orElseThrow();
        if (share.allLimits()
                        .divide(BigInteger.valueOf(least))
                        .compareTo(BigInteger.valueOf(LARGEST_COST / FairShare.EVEN))
                >= 0) {
            throw new InvalidProblemException(
                    InvalidProblemException.Code.LIMIT_EXCEEDED,
                    field,
                    QuotedName.text(resource),
                    "the smallest bin has too small a share of it for 64 bits, so give fewer bins, or limits that differ less");
        }
    }
}
