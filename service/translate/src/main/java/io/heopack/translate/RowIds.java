package io.heopack.translate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.Item;
import java.util.Arrays;
import java.util.List;

/** The ids of a request's rows, in one string rather than a million. */
final class RowIds {
    private final String joined;
    private final int[] ends;

    /** The length of each id in UTF-8. */
    private final int[] bytes;

    RowIds(List<Item> items) {
        StringBuilder all = new StringBuilder();
        int[] positions = new int[items.size()];
        for (int row = 0; row < positions.length; row++) {
            positions[row] = all.append(items.get(row).getId()).length();
        }
        joined = all.toString();
        ends = joined.isEmpty() ? new int[0] : positions;
        bytes = new int[ends.length];
        Arrays.setAll(bytes, row -> items.get(row).getId().getBytes(UTF_8).length);
    }

    int bytesOf(int row) {
        return joined.isEmpty() ? 0 : bytes[row];
    }

    String of(int row) {
        return joined.isEmpty() ? "" : joined.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
    }
}
