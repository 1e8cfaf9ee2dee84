package io.heopack.engine.lp;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which pattern each of the master's last columns stands for, and which of them are banned. */
final class PatternColumns {
    static final int ABSENT = -1;

    private static final int ALLOWED = Integer.MAX_VALUE;

    private final Simplex simplex;
    private final int first;
    private final WorkBudget budget;
    private final List<Column> columns = new ArrayList<>();
    private final Map<Pattern, Column> known = new HashMap<>();

    private static final class Column {
        final Pattern pattern;
        int number;

        /** The depth of the node that banned it, or {@link #ALLOWED}. */
        int bannedAt = ALLOWED;

        Column(Pattern pattern, int number) {
            this.pattern = pattern;
            this.number = number;
        }
    }

    /** The simplex's columns from number {@code first} on are patterns, and omissions come before the rest. */
    PatternColumns(Simplex simplex, int first, WorkBudget budget) {
        this.simplex = simplex;
        this.first = first;
        this.budget = budget;
    }

    /** Records the column that the simplex got last. */
    void append(Pattern pattern) {
        Column column = new Column(pattern, first + columns.size());
        columns.add(column);
        known.put(pattern, column);
    }

    /** Its number in the simplex, or {@link #ABSENT}. */
    int numberOf(Pattern pattern) {
        Column column = known.get(pattern);
        return column == null ? ABSENT : column.number;
    }

    /** Null for a column that is no pattern. */
    @Nullable
    Pattern patternOf(int number) {
        return number < first ? null : columns.get(number - first).pattern;
    }

    void banUnless(Predicate<Pattern> test, int depth) {
        for (Column column : columns) {
            if (column.bannedAt == ALLOWED && !test.test(column.pattern)) {
                column.bannedAt = depth;
                simplex.setBanned(column.number, true);
            }
        }
        budget.spend(12L * columns.size());
    }

    void allowFrom(int depth) {
        for (Column column : columns) {
            if (column.bannedAt >= depth) {
                column.bannedAt = ALLOWED;
                simplex.setBanned(column.number, false);
            }
        }
        budget.spend(3L * columns.size());
    }

    List<Master.Share> inUse() {
        List<Master.Share> shares = new ArrayList<>();
        for (Column column : columns) {
            double bins = simplex.value(column.number);
            if (bins > simplex.resolution() && column.bannedAt == ALLOWED) {
                shares.add(new Master.Share(column.pattern, bins));
            }
        }
        budget.spend(3L * columns.size());
        return shares;
    }

    /** Once there are twice that many, keeps that many of the most promising, with the basic ones and the omissions. */
    void shrinkTo(int wanted) {
        if (columns.size() <= 2 * wanted) {
            return;
        }
        budget.spend(100L * columns.size());
        boolean[] keep = mostPromising(wanted);
        simplex.retain(keep);
        int kept = 0;
        for (Column column : List.copyOf(columns)) {
            if (keep[column.number]) {
                column.number = first + kept;
                columns.set(kept++, column);
            } else {
                known.remove(column.pattern);
            }
        }
        columns.subList(kept, columns.size()).clear();
    }

    /**
     * Marks the columns to keep, by their numbers in the simplex. Among equally promising ones it keeps the newest.
     */
    private boolean[] mostPromising(int wanted) {
        double[] reducedCosts = new double[columns.size()];
        Arrays.setAll(reducedCosts, at -> Math.abs(simplex.reducedCost(first + at)));
        double[] sorted = reducedCosts.clone();
        Arrays.sort(sorted);
        boolean[] keep = new boolean[first + columns.size()];
        Arrays.fill(keep, 0, first, true);
        for (int at = columns.size() - 1, kept = 0; at >= 0 && kept < wanted; at--) {
            keep[first + at] = reducedCosts[at] <= sorted[wanted] + 1e-9;
            kept += keep[first + at] ? 1 : 0;
        }
        for (int at = 0; at < columns.size() && columns.get(at).pattern.isOmission(); at++) {
            keep[first + at] = true;
        }
        return keep;
    }
}
