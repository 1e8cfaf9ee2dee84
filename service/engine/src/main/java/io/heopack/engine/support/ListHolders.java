package io.heopack.engine.support;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The conflict lists that the rows of one bin stand in. The row with the most is looked up and not copied, since it may be in thousands of lists and of bins. */
public final class ListHolders {
    private static final int NO_ROW = -1;

    private final IntLists listsOfRow;
    private final Map<Integer, Integer> rowOfList = new HashMap<>();
    private int hub = NO_ROW;

    /** Each row's lists must ascend. */
    public ListHolders(IntLists listsOfRow) {
        this.listsOfRow = listsOfRow;
    }

    public void add(int row) {
        int copied = row;
        if (hub == NO_ROW || listsOfRow.length(row) > listsOfRow.length(hub)) {
            copied = hub;
            hub = row;
        }
        if (copied != NO_ROW && copied != hub) {
            for (int list : listsOfRow.toArray(copied)) {
                rowOfList.put(list, copied);
            }
        }
    }

    /** Whether another row of the bin is in a list with this one. */
    public boolean bar(int row) {
        if (hub == NO_ROW || listsOfRow.length(row) == 0) {
            return false;
        }
        IntStream candidates = listsOfRow.length(row) <= rowOfList.size()
                ? listsOf(row)
                : rowOfList.keySet().stream().mapToInt(list -> list).filter(list -> isIn(row, list));
        return (row != hub && shareAList(row, hub))
                || candidates.anyMatch(list -> rowOfList.getOrDefault(list, row) != row);
    }

    private boolean shareAList(int one, int other) {
        return listsOfRow.length(one) <= listsOfRow.length(other)
                ? listsOf(one).anyMatch(list -> isIn(other, list))
                : shareAList(other, one);
    }

    private boolean isIn(int row, int list) {
        return listsOfRow.search(row, list) >= 0;
    }

    private IntStream listsOf(int row) {
        return IntStream.range(listsOfRow.start(row), listsOfRow.end(row)).map(listsOfRow::value);
    }
}
