package io.heopack.files.input.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a table of bin types says, so that the stock that is left can say it again. A row has its cells by their
 * {@link io.heopack.files.input.text.Role}, by the name of their resource, or by their position among the further columns.
 *
 * @param further the headings of the columns that play no part in the job
 * @param available by line, or once the job is made, by the type of its request
 * @param unavailable the types that could not be had, and so are no part of the request
 */
public record StockTable(
        List<String> further, Map<Integer, Map<Object, String>> available, List<Map<Object, String>> unavailable) {
    public static final StockTable NONE = new StockTable(List.of(), Map.of(), List.of());

    StockTable forTypes(List<DraftBin> bins) {
        Map<Integer, Map<Object, String>> byType = new HashMap<>();
        for (int type = 0; type < bins.size() && !available.isEmpty(); type++) {
            byType.put(type, available.getOrDefault(bins.get(type).size.line(), Map.of()));
        }
        return new StockTable(further, byType, unavailable);
    }
}
