package io.heopack.engine.goal;

import io.heopack.engine.goal.WindowPatterns.Column;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * Covers a demand exactly with few of the given patterns, each repeated. It is a depth-first search that branches on the class with the
 * fewest patterns, and tries first the patterns that use up the most classes or repeat most often.
 */
final class SparseCover {
    private static final int MOST_STEPS = 6_000;

    /** A pattern promises 1 for each class that it uses up, and up to this much for repeating often. */
    private static final double WORTH_OF_LONG_RUN = 4;

    /** A pattern that repeats this often gets half of that. */
    private static final double MIDDLING_RUN = 8;

    private static final double NOISE = 0.3;

    /** That many bins of a pattern. */
    record Use(Column column, long count) {}

    private final long[] demands;
    private final SplittableRandom random;
    private final List<Use> path = new ArrayList<>();
    private List<Use> best = List.of();
    private int mostPatterns;
    private double bestMerit = -1;
    private long steps;

    /** Takes over the demands. */
    SparseCover(long[] demands, SplittableRandom random) {
        this.demands = demands;
        this.random = random;
    }

    /** A cover with at most that many patterns and that much waste; empty if none was found. */
    List<Use> search(List<Column> columns, long waste, int most) {
        mostPatterns = most;
        extend(columns.toArray(Column[]::new), 0, waste, -1L >>> (Long.SIZE - demands.length));
        return best;
    }

    long work() {
        return 12 * steps;
    }

    /** Only the columns from that place on may be used. {@code open} has a bit for each class that has demand left. */
    private void extend(Column[] columns, int from, long waste, long open) {
        if (open == 0) {
            keep();
            return;
        }
        if (path.size() >= mostPatterns) {
            return;
        }
        Options options = new Options(columns, from, waste, open);
        int scarcest = options.scarcest();
        if (options.holders[scarcest] > 0 && path.size() + options.fewestPatterns() <= mostPatterns) {
            branch(Arrays.copyOf(options.live, options.count), scarcest, waste, open);
        }
    }

    /** The patterns that can still be used, and what they offer each class. */
    private final class Options {
        final Column[] live;
        final int[] holders = new int[demands.length];
        int count;

        private final long open;

        /** For each class: those that share a pattern with it, and the most pieces that one pattern can take. */
        private final long[] together = new long[demands.length];

        private final long[] reach = new long[demands.length];

        Options(Column[] columns, int from, long waste, long open) {
            this.open = open;
            live = new Column[columns.length - from];
            boolean isLast = path.size() + 1 == mostPatterns;
            for (int at = from; at < columns.length; at++) {
                if (isLast ? columns[at].mask() == open : (columns[at].mask() & ~open) == 0) {
                    add(columns[at], timesOf(columns[at], waste));
                }
            }
            steps += 10 + live.length / 8 + count;
        }

        private void add(Column column, long times) {
            for (int entry = 0; times > 0 && entry < column.classes().length; entry++) {
                int each = column.classes()[entry];
                holders[each]++;
                together[each] |= column.mask();
                reach[each] = Math.max(reach[each], times * column.quantities()[entry]);
            }
            if (times > 0) {
                live[count++] = column;
            }
        }

        int scarcest() {
            return least(open, each -> holders[each]);
        }

        /** Classes of which no two are in one pattern need their patterns apart. They are chosen greedily. */
        long fewestPatterns() {
            long patterns = 0;
            for (long rest = open; rest != 0; steps += 2) {
                long among = rest;
                int loneliest = least(among, each -> Long.bitCount(together[each] & among));
                patterns += Saturating.divideUp(demands[loneliest], reach[loneliest]);
                rest &= ~together[loneliest];
            }
            return patterns;
        }
    }

    /** Once all counts of a pattern have been tried, the later branches do without it. */
    private void branch(Column[] live, int item, long waste, long open) {
        int holders = holdersFirst(live, item, waste);
        for (int at = 0; at < holders && steps < MOST_STEPS; at++) {
            Column column = live[at];
            long most = timesOf(column, waste);
            long least = at + 1 == holders ? most : 1;
            for (long count = most; count >= least && steps < MOST_STEPS && path.size() < mostPatterns; count--) {
                path.add(new Use(column, count));
                extend(live, at + 1, waste - count * column.waste(), open & ~take(column, count));
                take(column, -count);
                path.remove(path.size() - 1);
                steps += 2;
            }
        }
    }

    /** Moves the patterns that hold the class to the front, the most promising first, and returns their number. */
    private int holdersFirst(Column[] live, int item, long waste) {
        double[] promise = new double[live.length];
        int holders = 0;
        for (int at = 0; at < live.length; at++) {
            Column column = live[at];
            if ((column.mask() >> item & 1) != 0) {
                long times = timesOf(column, waste);
                double own = Long.bitCount(take(column, times))
                        + NOISE * random.nextDouble()
                        + WORTH_OF_LONG_RUN * times / (times + MIDDLING_RUN);
                take(column, -times);
                live[at] = live[holders];
                int to = holders++;
                for (; to > 0 && promise[to - 1] < own; to--) {
                    live[to] = live[to - 1];
                    promise[to] = promise[to - 1];
                }
                live[to] = column;
                promise[to] = own;
                steps += 2 + (holders - to) / 8;
            }
        }
        return holders;
    }

    /** The class among these bits that has the least key. */
    private static int least(long classes, IntUnaryOperator key) {
        int least = Long.numberOfTrailingZeros(classes);
        for (long rest = classes; rest != 0; rest &= rest - 1) {
            int each = Long.numberOfTrailingZeros(rest);
            least = key.applyAsInt(each) < key.applyAsInt(least) ? each : least;
        }
        return least;
    }

    private long timesOf(Column column, long waste) {
        long times = column.waste() == 0 ? Long.MAX_VALUE : waste / column.waste();
        for (int entry = 0; entry < column.classes().length && times > 0; entry++) {
            long demand = demands[column.classes()[entry]];
            times = Math.min(times, column.quantities()[entry] == 1 ? demand : demand / column.quantities()[entry]);
        }
        return times;
    }

    /** Takes the pieces of that many bins, or gives them back. Returns the pattern's classes that have no demand left. */
    private long take(Column column, long count) {
        long usedUp = 0;
        for (int entry = 0; entry < column.classes().length; entry++) {
            demands[column.classes()[entry]] -= count * column.quantities()[entry];
            usedUp |= demands[column.classes()[entry]] == 0 ? 1L << column.classes()[entry] : 0;
        }
        return usedUp;
    }

    /** Of equally few patterns, uneven counts are better, since a pattern with few bins is the easiest to do without. */
    private void keep() {
        double merit = random.nextDouble()
                + path.stream()
                        .mapToDouble(use -> (double) use.count() * use.count())
                        .sum();
        if (best.isEmpty() || path.size() < best.size() || merit > bestMerit) {
            best = List.copyOf(path);
            bestMerit = merit;
            mostPatterns = path.size();
        }
    }
}
