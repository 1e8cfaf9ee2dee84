package io.heopack.files.input.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Collects JSON that is no request as a table: numbers, a map of names to numbers, or records with the same fields. */
final class JsonTable {
    private final InputFile source;
    private final Set<String> names = new LinkedHashSet<>();
    /** A million records have the same few names. */
    private final Map<String, Heading> headings = new HashMap<>();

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
        } else if (!inList && isAMap(value)) {
            value.properties().forEach(each -> addNamed(each.getKey(), each.getValue(), line));
        } else {
            addRecord(fieldsOf(value, this::namesASize), line);
        }
    }

    boolean isAMap(JsonNode object) {
        return !isRecord(object)
                && object.valueStream()
                        .map(JsonTable::textOf)
                        .allMatch(each -> Numbers.looksLikeOne(each) || RowFilter.NO_SIZE.contains(each));
    }

    /** A member of an object. Its name is its id, unless it has an id of its own. */
    void addNamed(String name, JsonNode value, int line) {
        Map<String, JsonNode> fields =
                new LinkedHashMap<>(value.isObject() ? fieldsOf(value, this::namesASize) : Map.of("size", value));
        fields.putIfAbsent("id", TextNode.valueOf(name));
        addRecord(fields, line);
    }

    /** Arrays of one length, by their headings. */
    void addColumns(Map<String, JsonNode> columns, int line) {
        for (int row = 0; row < columns.values().iterator().next().size(); row++) {
            int at = row;
            Map<String, JsonNode> fields = new HashMap<>(columns);
            fields.replaceAll((name, column) -> column.get(at));
            addRecord(fields, line);
        }
    }

    /** Unless the record has a size of its own, the fields of the objects within it count too, under names such as "call.duration". */
    static Map<String, JsonNode> fieldsOf(JsonNode record, Predicate<String> isSize) {
        boolean hasSize = record.properties().stream()
                .anyMatch(field -> field.getValue().isValueNode() && isSize.test(field.getKey()));
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        record.properties().forEach(field -> {
            if (!hasSize && field.getValue().isObject()) {
                fieldsOf(field.getValue(), isSize)
                        .forEach((name, value) -> fields.put(field.getKey() + "." + name, value));
            } else {
                fields.put(field.getKey(), field.getValue());
            }
        });
        return fields;
    }

    Table toTable() {
        return new Table(source, new Line(rows.get(0).number, List.copyOf(names)), rows, false);
    }

    static boolean hasSizeField(JsonNode object) {
        return object.properties().stream().anyMatch(field -> field.getValue().isValueNode() && isSize(field.getKey()));
    }

    /** A map of names to sizes may have a name such as "time" among many. */
    private boolean isRecord(JsonNode object) {
        return object.size() < 8
                && object.properties().stream()
                        .anyMatch(field -> headingOf(field.getKey()).exact() && namesASize(field.getKey()));
    }

    private boolean namesASize(String name) {
        return headingOf(name).meaning().isSize();
    }

    private Heading headingOf(String name) {
        return headings.computeIfAbsent(name, Heading::of);
    }

    static boolean isSize(String name) {
        return Heading.of(name).meaning().isSize();
    }

    private void addRecord(Map<String, JsonNode> fields, int line) {
        names.addAll(new TreeSet<>(fields.keySet()));
        if (names.size() > 1_000) {
            throw source.error(line, "it is neither a request, a map of names to numbers, nor a list of records");
        }
        Stream<JsonNode> cells = names.stream().map(name -> fields.getOrDefault(name, NullNode.instance));
        CellSplitter.add(new Line(line, cells.map(JsonTable::textOf).toList()), rows, source);
    }

    private static String textOf(JsonNode value) {
        return value.isNumber()
                ? Numbers.unmistakable(value.decimalValue())
                : value.isNull() ? "" : value.isContainerNode() ? value.toString() : value.asText();
    }
}
