package io.heopack.engine.model;

import io.heopack.engine.load.Measure;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * How the loads of a balance count. Its cost is the greatest load by any measure.
 *
 * @param least a cost counts as at least this
 * @param largest no plan costs more
 */
public record LoadScale(List<Measure> measures, long least, long largest) {
    /** Whether only the size counts. */
    public boolean isBySizeAlone() {
        return measures.size() == 1 && measures.get(0).resource() == 0;
    }

    /** What a used bin of the type counts for, given its use of each resource. */
    public long loadOf(int type, IntToLongFunction useOf) {
        long load = least;
        for (Measure measure : measures) {
            load = Math.max(load, measure.loadOf(type, useOf.applyAsLong(measure.resource())));
        }
        return load;
    }

    /** The types, where none may pass that load. One whose trim alone would pass it has no stock. */
    public BinTypes cap(BinTypes types, long load) {
        BinTypes capped = types;
        for (Measure measure : measures) {
            BinTypes before = capped;
            capped = before.withLimits(
                            measure.resource(),
                            type -> Math.max(
                                    0, Math.min(types.limit(measure.resource(), type), measure.limitAt(type, load))))
                    .withStocks(type -> measure.limitAt(type, load) < 0 ? 0 : before.stocks[type]);
        }
        return capped;
    }

    /** The next load at which some type holds more. The given one must be below the largest. */
    public long nextAfter(BinTypes types, long load) {
        long next = largest;
        for (Measure measure : measures) {
            for (int type = 0; type < types.count(); type++) {
                long more = Math.max(0, measure.limitAt(type, load) + 1);
                next = more <= types.limit(measure.resource(), type)
                        ? Math.min(next, measure.loadOf(type, more))
                        : next;
            }
        }
        return next;
    }
}
