package io.heopack.files.input.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.roles.RowFilter;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.CellSplitter;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects JSON that is no request as a table: numbers, a map of names to numbers, or records with the same fields. */
final class JsonTable {
    private final InputFile source;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    /** A million records have the same few names. */
    private final Map<String, Boolean> namesSize = new HashMap<>();

    private final List<Line> rows = new ArrayList<>();

    JsonTable(InputFile source) {
        this.source = source;
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** An object of a list is a record. One that stands alone and has only numbers, or times, maps names to sizes. */
    void add(JsonNode value, int line, boolean inList) {
        if (!value.isObject()) {
            addRecord(Map.of("size", value), line);
        } else if (!inList
                && !hasSizeField(value)
                && value.valueStream()
                        .map(JsonTable::textOf)
                        .allMatch(each -> Numbers.looksLikeOne(each) || RowFilter.NO_SIZE.contains(each))) {
            value.properties()
                    .forEach(each ->
                            addRecord(Map.of("id", TextNode.valueOf(each.getKey()), "size", each.getValue()), line));
        } else {
            Map<String, JsonNode> fields = new LinkedHashMap<>();
            value.properties().forEach(each -> fields.put(each.getKey(), each.getValue()));
            addRecord(fields, line);
        }
    }

    Table toTable() {
        return new Table(source, new Line(rows.get(0).number, List.copyOf(positions.keySet())), rows, false);
    }

    private boolean hasSizeField(JsonNode object) {
        return object.size() < 8
                && object.properties().stream()
                        .anyMatch(each -> namesSize.computeIfAbsent(each.getKey(), JsonTable::isSize));
    }

    private static boolean isSize(String name) {
        Heading heading = Heading.of(name);
        return heading.exact() && heading.meaning().isSize();
    }

    private void addRecord(Map<String, JsonNode> fields, int line) {
        new TreeMap<>(fields).keySet().forEach(name -> positions.putIfAbsent(name, positions.size()));
        if (positions.size() > 1_000) {
            throw source.error(line, "it is neither a request, a map of names to numbers, nor a list of records");
        }
        CellSplitter.add(
                new Line(
                        line,
                        positions.keySet().stream()
                                .map(name -> fields.containsKey(name) ? textOf(fields.get(name)) : "")
                                .toList()),
                rows,
                source);
    }

    private static String textOf(JsonNode value) {
        return value.isNumber()
                ? Numbers.unmistakable(value.decimalValue())
                : value.isNull() ? "" : value.isContainerNode() ? value.toString() : value.asText();
    }
}
