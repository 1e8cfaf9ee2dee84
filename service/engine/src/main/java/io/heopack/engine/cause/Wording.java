package io.heopack.engine.cause;

import io.heopack.engine.BinType;
import io.heopack.engine.Cause;
import io.heopack.engine.Problem;
import io.heopack.engine.check.QuotedName;

/** Says which rule a bin breaks with a piece in it. */
final class Wording {
    private Wording() {}

    /** It goes on from the bin as a sentence's subject. */
    static String breach(Problem problem, Cause.Rule rule, int row, int type) {
        BinType bin = problem.binTypes().get(type);
        String piece = "items[" + row + "]";
        return switch (rule) {
            case SIZE -> "is over its capacity of " + bin.capacity();
            case RESOURCE -> "is over its limit for a resource that " + piece + " uses";
            case TAG -> "has none of the tags in " + piece + ".allowed";
            case GROUP -> "is for another group than that of " + piece;
            case ZONE ->
                "is over " + piece + ".maxPerZone, " + problem.maxPerZone(row) + ", in the zone "
                        + QuotedName.text(bin.zone());
            case SKEW ->
                "is over " + piece + ".maxSkew, " + problem.maxSkew(row) + ", in the zone "
                        + QuotedName.text(bin.zone());
            case PER_BIN ->
                problem.maxPerBin(row) < problem.maxItemsPerBin()
                        ? "is over " + piece + ".maxPerBin, " + problem.maxPerBin(row)
                        : "is over maxItemsPerBin";
            case CONFLICT -> "has a piece that conflicts with " + piece;
            case FAMILY -> "has too many families, or only a part of one that stays together";
            case STOCK -> "is drained";
            case PIN, MOVES, PENALTY -> throw new IllegalArgumentException(rule + " is no rule of a bin.");
        };
    }
}
