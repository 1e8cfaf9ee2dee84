package io.heopack.files.input.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a table of bin types says beyond the request, so that the stock that is left can say it again.
 *
 * @param headings of the columns that play no part in the job
 * @param lineOfType for each type of the request; 0 if it comes from no table
 */
public record StockTable(List<String> headings, Map<Integer, Row> rowOfLine, List<Integer> lineOfType) {
    public static final StockTable NONE = new StockTable(List.of(), Map.of(), List.of());

    /** The cells of one line, as they were written. */
    public record Row(
            boolean isAvailable,
            String capacity,
            String cost,
            String stock,
            String id,
            String material,
            Map<String, String> limits,
            String zone,
            String tags,
            List<String> further) {
        public Row withStock(String other) {
            return new Row(isAvailable, capacity, cost, other, id, material, limits, zone, tags, further);
        }
    }

    public StockTable forTypesOn(List<Integer> lines) {
        return new StockTable(headings, rowOfLine, lines);
    }

    public Optional<Row> rowOf(int type) {
        return Optional.ofNullable(type < lineOfType.size() ? rowOfLine.get(lineOfType.get(type)) : null);
    }

    /** The types that could not be had, and so are no part of the request. */
    public Stream<Row> unavailable() {
        return rowOfLine.values().stream().filter(row -> !row.isAvailable());
    }
}
