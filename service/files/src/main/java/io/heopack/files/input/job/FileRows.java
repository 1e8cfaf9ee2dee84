package io.heopack.files.input.job;

import java.util.List;

/** The rows of the user's file, in their order, and how they stand to the rows of the request. */
public final class FileRows {
    /** For a file that is a request, and for a request that came from no file. */
    public static final FileRows NONE = new FileRows(false, List.of(), List.of());

    /** For a table that is not at hand. */
    public static final FileRows UNKNOWN = new FileRows(true, List.of(), List.of());

    /** Whether the user wrote a table or a list, and so knows lines and flags, but not the request's fields. */
    public final boolean isTable;

    public final List<Entry> entries;

    /** The columns of --keep-column. */
    public final List<Cells> kept;

    private final int[] firstEntries;

    /**
     * One row of the file. Several may make one row of the request.
     *
     * @param place the bin that its pieces are in now; empty if they are in none
     */
    public record Entry(int row, long quantity, int line, String place) {}

    /** A column, with a text for each entry. */
    public record Cells(String heading, List<String> texts) {}

    FileRows(boolean isTable, List<Entry> entries, List<Cells> kept) {
        this.isTable = isTable;
        this.entries = entries;
        this.kept = kept;
        firstEntries = new int[entries.stream().mapToInt(Entry::row).max().orElse(-1) + 1];
        for (int at = entries.size() - 1; at >= 0; at--) {
            firstEntries[entries.get(at).row()] = at;
        }
    }

    /** The first line of the request's row; 0 if it is not known. */
    public int lineOf(int row) {
        return row < firstEntries.length ? entries.get(firstEntries[row]).line() : 0;
    }

    /** What the column says on the first line of the request's row. */
    public String textOf(Cells column, int row) {
        return column.texts().get(firstEntries[row]);
    }
}
