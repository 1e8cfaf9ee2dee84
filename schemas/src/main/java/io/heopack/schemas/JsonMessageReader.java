package io.heopack.schemas;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.heopack.schemas.internal.IndexLists;
import io.heopack.schemas.internal.SharedValues;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads one message from a stream of JSON tokens, led by its Avro schema. It builds no tree, so it takes no more memory
 * than the message, and stops at a limit. Letter case in names does not matter, and null means the default.
 */
final class JsonMessageReader {
    /** The fields that hold a size or a cost. */
    private static final Set<String> MEASURES = Set.of(
            "size",
            "capacity",
            "kerf",
            "load",
            "uses",
            "limits",
            "cost",
            "penalty",
            "trim",
            "setupSize",
            "minOffcut",
            "evenEnough",
            "moveCost",
            "setupCost");

    /** The command line has these from elsewhere, and validation tells anyone else of their lack. */
    private static final Map<String, Object> WHEN_MISSING = Map.of("requestId", "", "binTypes", List.of());

    private final MessageType<?> type;
    private final JsonParser parser;
    private final JsonScalars scalars;
    private final Map<String, Long> limits;
    private final Json.@Nullable Decimals decimals;
    private final Map<String, Long> counts = new HashMap<>();
    private final SharedValues shared = new SharedValues();
    private boolean skipsArrays;
    private String topField = "";

    JsonMessageReader(
            MessageType<?> type, JsonParser parser, Map<String, Long> limits, Json.@Nullable Decimals decimals) {
        this.type = type;
        this.parser = parser;
        this.limits = limits;
        this.decimals = decimals;
        scalars = new JsonScalars(parser);
    }

    JsonMessageReader skippingArrays() {
        skipsArrays = true;
        return this;
    }

    <T> T read(Class<T> javaType) throws IOException {
        parser.nextToken();
        return javaType.cast(readRecord(type.schema()));
    }

    private SpecificRecord readRecord(Schema schema) throws IOException {
        expect(JsonToken.START_OBJECT, "give an object");
        SpecificRecord record = (SpecificRecord) type.model().newRecord(null, schema);
        BitSet seen = new BitSet();
        BitSet given = new BitSet();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            Schema.Field field = fieldCalled(name, schema);
            if (seen.get(field.pos())) {
                throw new WrongFieldException(field.name(), "is given twice; keep one");
            }
            seen.set(field.pos());
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                topField = type.javaType().isInstance(record) ? field.name() : topField;
                record.put(field.pos(), readField(field));
                given.set(field.pos());
            }
        }
        for (Schema.Field field : schema.getFields()) {
            if (!given.get(field.pos())) {
                record.put(field.pos(), defaultOf(field));
            }
        }
        return record;
    }

    /** A misspelt field would otherwise be ignored, and its default used in silence. */
    private static Schema.Field fieldCalled(String name, Schema schema) {
        Schema.Field exact = schema.getField(name);
        return exact != null
                ? exact
                : schema.getFields().stream()
                        .filter(field -> field.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new WrongFieldException(
                                JsonScalars.clipped(name),
                                "is not a field; the fields are "
                                        + schema.getFields().stream()
                                                .map(Schema.Field::name)
                                                .collect(Collectors.joining(", "))));
    }

    private @Nullable Object defaultOf(Schema.Field field) {
        if (!field.hasDefaultValue()) {
            return Optional.ofNullable(WHEN_MISSING.get(field.name()))
                    .orElseThrow(() -> new WrongFieldException(field.name(), "is missing"));
        }
        return switch (field.schema().getType()) {
            case ARRAY -> List.of();
            case MAP -> Map.of();
            case UNION -> null;
            case ENUM -> type.model().createEnum(field.defaultVal().toString(), field.schema());
            case LONG ->
                isDecimal(field.name())
                        ? requireNonNull(decimals).standIn(BigDecimal.valueOf((Long) field.defaultVal()))
                        : field.defaultVal();
            default -> field.defaultVal();
        };
    }

    private Object readField(Schema.Field field) throws IOException {
        try {
            return readValue(field.schema(), field.name());
        } catch (WrongFieldException e) {
            throw e.under(field.name());
        }
    }

    /** Every union of ours is null or one type, in that order. */
    private Object readValue(Schema schema, String field) throws IOException {
        return switch (schema.getType()) {
            case UNION -> readValue(schema.getTypes().get(1), field);
            case RECORD -> readRecord(schema);
            case ARRAY -> readArray(schema.getElementType(), field);
            case MAP -> readMap(schema.getValueType(), field);
            case ENUM -> type.model().createEnum(scalars.symbol(schema.getEnumSymbols()), schema);
            case STRING -> shared.valueOf(field, scalars.text());
            case BOOLEAN -> scalars.truth();
            case INT -> scalars.integer();
            case DOUBLE -> scalars.decimal().doubleValue();
            case LONG -> schema.getLogicalType() != null ? scalars.instant() : readLong(field);
            default -> throw new IllegalStateException("No message has a " + schema.getType());
        };
    }

    private Long readLong(String field) throws IOException {
        return isDecimal(field) ? requireNonNull(decimals).standIn(scalars.decimal()) : scalars.whole();
    }

    private boolean isDecimal(String field) {
        return decimals != null && MEASURES.contains(field);
    }

    private List<?> readArray(Schema element, String field) throws IOException {
        expect(JsonToken.START_ARRAY, "give an array");
        if (skipsArrays) {
            parser.skipChildren();
            return List.of();
        }
        if (element.getType() == Schema.Type.ARRAY) {
            IndexLists lists = new IndexLists();
            forEachElement("array", () -> {
                expect(JsonToken.START_ARRAY, "give an array of row indexes");
                forEachElement("int", () -> lists.addIndex(scalars.integer()));
                lists.endList();
            });
            return lists;
        }
        List<Object> elements = new ArrayList<>();
        forEachElement(element.getName(), () -> elements.add(readValue(element, field)));
        return elements;
    }

    private interface Reading {
        void run() throws IOException;
    }

    private void forEachElement(String kind, Reading reading) throws IOException {
        long limit = limits.getOrDefault(kind, Long.MAX_VALUE);
        long before = counts.getOrDefault(kind, 0L);
        int count = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
            if (before + count >= limit) {
                throw new TooManyElementsException("", topField, limit + 1, limit);
            }
            try {
                reading.run();
            } catch (WrongFieldException e) {
                throw e.under("[" + count + "]");
            }
        }
        counts.put(kind, before + count);
    }

    private Map<String, Object> readMap(Schema values, String field) throws IOException {
        expect(JsonToken.START_OBJECT, "give an object of names and amounts");
        long limit = limits.getOrDefault("map", Long.MAX_VALUE);
        Map<String, Object> entries = new HashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            if (entries.size() >= limit) {
                throw new TooManyElementsException("", topField + "[]." + field, limit + 1, limit);
            }
            parser.nextToken();
            try {
                if (entries.put(shared.name(JsonScalars.wellFormed(name)), readValue(values, field)) != null) {
                    throw new WrongFieldException("", "is given twice; keep one");
                }
            } catch (WrongFieldException e) {
                throw e.under(JsonScalars.clipped(name));
            }
        }
        return SharedValues.compact(entries);
    }

    private void expect(JsonToken token, String fix) throws IOException {
        if (parser.currentToken() != token) {
            throw scalars.fault(fix);
        }
    }
}
