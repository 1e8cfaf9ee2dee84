package io.heopack.schemas.moves;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The conflicts among the rows of one bin. A clash is two rows and a list that has both.
 * The lists of the row with the most are looked up and not counted, since it may be in thousands of lists and of bins.
 */
final class Clashes {
    private static final int NO_ROW = -1;

    private final Map<Integer, Set<Integer>> listsOfRow;
    private final Map<Integer, Long> rowsOfList = new HashMap<>();
    private int hub = NO_ROW;
    private long count;

    Clashes(Map<Integer, Set<Integer>> listsOfRow) {
        this.listsOfRow = listsOfRow;
    }

    boolean areNone() {
        return count == 0;
    }

    void join(int row) {
        count += with(row, false);
        boolean isTheHub = listsOf(row).size() > listsOf(hub).size();
        listsOf(isTheHub ? hub : row).forEach(list -> Contents.add(rowsOfList, list, 1));
        hub = isTheHub ? row : hub;
    }

    void leave(int row) {
        count -= with(row, true);
        if (row == hub) {
            hub = NO_ROW;
        } else {
            listsOf(row).forEach(list -> Contents.add(rowsOfList, list, -1));
        }
    }

    /** Those of the row with the bin's other rows. */
    long with(int row, boolean isInTheBin) {
        if (listsOf(row).isEmpty()) {
            return 0;
        }
        long withCounted = shared(listsOf(row), rowsOfList.keySet())
                .mapToLong(list -> rowsOfList.getOrDefault(list, 0L))
                .sum();
        if (row == hub) {
            return withCounted;
        }
        return withCounted
                + shared(listsOf(row), listsOf(hub)).count()
                - (isInTheBin ? listsOf(row).size() : 0);
    }

    private Set<Integer> listsOf(int row) {
        return listsOfRow.getOrDefault(row, Set.of());
    }

    private static Stream<Integer> shared(Set<Integer> one, Set<Integer> other) {
        return one.size() <= other.size() ? one.stream().filter(other::contains) : shared(other, one);
    }
}
