package io.heopack.files.input.format;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the pieces within a JSON object that wraps them, as the reports of test runners do. */
final class NestedJson {
    private static final int DEEPEST = 6;

    private final InputFile source;
    private final List<JsonPointer> ofRecords = new ArrayList<>();
    private final List<JsonPointer> ofNumbers = new ArrayList<>();
    private final JsonNode root;

    NestedJson(InputFile source, JsonNode root) {
        this.source = source;
        this.root = root;
        search(root, JsonPointer.empty(), 0);
    }

    /** The array or object whose members are the pieces; empty if the root is a piece itself, or a map of names to sizes. */
    Optional<JsonPointer> collection() {
        List<JsonPointer> all =
                Stream.concat(ofRecords.stream(), ofNumbers.stream()).toList();
        List<JsonPointer> candidates = all.stream().filter(this::namesSizes).toList();
        if (candidates.isEmpty() && !JsonTable.hasSizeField(root)) {
            candidates = ofRecords.isEmpty() ? ofNumbers : ofRecords;
        }
        return all.isEmpty()
                ? Optional.empty()
                : source.pick("list", namesOf(all), namesOf(candidates))
                        .map(name -> all.get(namesOf(all).indexOf(name)));
    }

    /** The root's arrays by their names, if there are several, all of one length and of plain values. Then each is a column. */
    Map<String, JsonNode> columns() {
        Map<String, JsonNode> arrays = new LinkedHashMap<>();
        root.properties().stream()
                .filter(field -> field.getValue().isArray())
                .forEach(field -> arrays.put(field.getKey(), field.getValue()));
        boolean areColumns = arrays.size() > 1
                && !ofNumbers.isEmpty()
                && source.sheet() == null
                && arrays.values().stream().map(JsonNode::size).distinct().count() == 1
                && arrays.values().stream().flatMap(JsonNode::valueStream).noneMatch(JsonNode::isContainerNode);
        return areColumns ? arrays : Map.of();
    }

    /** Tells the report of the root's fields that these names leave out. */
    void reportUnused(Set<String> used) {
        root.properties().stream()
                .map(Map.Entry::getKey)
                .filter(name -> !used.contains(name))
                .limit(20)
                .forEach(name -> source.report.leave("field " + Cell.quoted(name)));
    }

    static String nameOf(JsonPointer pointer) {
        return pointer.toString().replaceFirst("^/", "").replace('/', '.');
    }

    private void search(JsonNode node, JsonPointer at, int depth) {
        if (node.isEmpty() || depth > DEEPEST) {
            return;
        }
        if (node.valueStream().allMatch(JsonNode::isObject) && (node.isArray() || areAlike(node))) {
            ofRecords.add(at);
        } else if (depth > 0
                && node.valueStream().allMatch(JsonNode::isNumber)
                && (node.isArray() || node.size() > 1)) {
            ofNumbers.add(at);
        } else {
            node.properties().forEach(field -> search(field.getValue(), at.appendProperty(field.getKey()), depth + 1));
        }
    }

    /** The members of a map of records have a field in common, while the parts of a report have none. */
    private static boolean areAlike(JsonNode map) {
        return map.size() > 1
                && map.elements().next().properties().stream()
                        .anyMatch(field -> map.valueStream().allMatch(member -> member.has(field.getKey())));
    }

    private boolean namesSizes(JsonPointer pointer) {
        return ofNumbers.contains(pointer)
                ? Heading.of(pointer.last().getMatchingProperty()).meaning().isSize()
                : JsonTable.fieldsOf(root.at(pointer).elements().next(), JsonTable::isSize).keySet().stream()
                        .anyMatch(JsonTable::isSize);
    }

    private static List<String> namesOf(List<JsonPointer> pointers) {
        return pointers.stream().map(NestedJson::nameOf).toList();
    }
}
