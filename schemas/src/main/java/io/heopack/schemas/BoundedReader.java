package io.heopack.schemas;

import static java.util.Objects.requireNonNull;

import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.Pattern;
import io.heopack.schemas.internal.ForeignSchema;
import io.heopack.schemas.internal.IndexLists;
import io.heopack.schemas.internal.SharedValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads one message by its writer's schema, and checks the declared length of each array before it spends memory on the elements. */
final class BoundedReader {
    private final SpecificData model;
    private final BinaryDecoder in;
    private final Map<String, Long> limits;
    private final Map<String, Long> counts = new HashMap<>();
    private final int messageBytes;
    private final boolean isAnOrder;
    private final SharedValues shared = new SharedValues();

    /** Null for one of our own versions, whose fields stand where the generated classes have them. */
    private final @Nullable ForeignSchema foreign;

    private String topField = "";
    private String requestId = "";

    /** The first value that would be lost. Reading goes on past it, since the request's id may come later. */
    private @Nullable WrongFieldException fault;

    /** {@code limits} gives the most elements in the whole message, by the name of the element's record. */
    BoundedReader(MessageType<?> type, Schema writer, byte[] value, int offset, Map<String, Long> limits) {
        model = type.model();
        in = DecoderFactory.get().binaryDecoder(value, offset, value.length - offset, null);
        this.limits = limits;
        messageBytes = value.length;
        isAnOrder = type.isAnOrder();
        foreign = type.isVersion(writer) ? null : new ForeignSchema(model, in, value, isAnOrder);
    }

    /** Throws {@link WrongFieldException} if the message means more than our schema can hold. */
    SpecificRecord read(Schema writer, Schema ours) throws IOException {
        Schema written = resolve(writer, "the message");
        require(written.getType() == Schema.Type.RECORD, written, "the message");
        SpecificRecord message = readRecord(written, foreign == null ? written : ours, true);
        if (!in.isEnd()) {
            throw new AvroRuntimeException("bytes follow the end of the message");
        }
        if (fault != null) {
            throw fault.ofRequest(requestId);
        }
        return message;
    }

    /** Every union of ours is null or one type, in that order. */
    private @Nullable Object readValue(Schema writer, Schema ours, String field) throws IOException {
        Schema written = resolve(writer, field);
        if (ours.isUnion() && written.getType() == Schema.Type.NULL) {
            return null;
        }
        Schema wanted = ours.isUnion() ? ours.getTypes().get(1) : ours;
        if (foreign != null) {
            checkType(written, wanted, field);
        }
        return switch (wanted.getType()) {
            case RECORD -> readRecord(written, wanted, false);
            case ARRAY -> readArray(written.getElementType(), wanted.getElementType(), field);
            case MAP -> readMap(written.getValueType(), wanted.getValueType(), field);
            case ENUM -> readSymbol(written, wanted, field);
            case STRING -> readString(field);
            case INT -> in.readInt();
            case LONG ->
                wanted.getLogicalType() != null ? ForeignSchema.instantOf(in.readLong(), written) : in.readLong();
            case BOOLEAN -> in.readBoolean();
            case DOUBLE -> readDouble(written);
            default -> throw new IllegalStateException("No message has a " + wanted.getType());
        };
    }

    private void checkType(Schema written, Schema wanted, String field) {
        require(ForeignSchema.canBeReadAs(written, wanted), written, field);
        if (fault == null && !ForeignSchema.hasTheUnitOf(written, wanted)) {
            fault = new WrongFieldException(
                    "",
                    "has the logical type " + JsonScalars.clipped(written.getProp("logicalType"))
                            + "; write it as in the published schema");
        }
    }

    private SpecificRecord readRecord(Schema written, Schema wanted, boolean isMessage) throws IOException {
        SpecificRecord record = newInstance(wanted);
        if (foreign != null) {
            foreign.fillDefaults(record, written, wanted);
        }
        for (Schema.Field field : written.getFields()) {
            boolean wasSound = fault == null;
            topField = isMessage ? field.name() : topField;
            Schema.Field known = foreign == null ? field : wanted.getField(field.name());
            if (known != null) {
                record.put(known.pos(), readValue(field.schema(), known.schema(), field.name()));
                requestId = isMessage && known.pos() == 0 ? record.get(0).toString() : requestId;
            } else if (!requireNonNull(foreign).passOver(field) && wasSound) {
                fault = new WrongFieldException(
                        "",
                        "is not a field that this release knows, and does not have its default; correct its name, leave it out or upgrade the service");
            }
            fault = wasSound && fault != null ? fault.under(JsonScalars.clipped(field.name())) : fault;
        }
        return record;
    }

    private List<?> readArray(Schema written, Schema element, String field) throws IOException {
        if (element.getType() == Schema.Type.ARRAY) {
            return readIndexLists(written, element, field);
        }
        long block = in.readArrayStart();
        if (block == 0 && element.getType() == Schema.Type.STRING) {
            return List.of();
        }
        List<@Nullable Object> elements = new ArrayList<>((int) Math.min(block, 1024));
        for (; block > 0; block = in.arrayNext()) {
            admit(element.getName(), block);
            for (long i = 0; i < block; i++) {
                boolean wasSound = fault == null;
                elements.add(readValue(written, element, field));
                fault = wasSound && fault != null ? fault.under("[" + (elements.size() - 1) + "]") : fault;
            }
        }
        return elements;
    }

    /** Small and immutable, since there may be one for each of a million rows. */
    private Map<String, Object> readMap(Schema written, Schema values, String field) throws IOException {
        long block = in.readMapStart();
        if (block == 0) {
            return Map.of();
        }
        Map<String, Object> entries = new HashMap<>();
        long limit = limits.getOrDefault("map", Long.MAX_VALUE);
        for (; block > 0; block = in.mapNext()) {
            admit("entry", block);
            if (entries.size() + block > limit) {
                throw new TooManyElementsException(requestId, topField + "[]." + field, entries.size() + block, limit);
            }
            for (long i = 0; i < block; i++) {
                if (entries.put(shared.name(in.readString()), readValue(written, values, field)) != null) {
                    throw new AvroRuntimeException(topField + "[]." + field + " names a resource twice");
                }
            }
        }
        return SharedValues.compact(entries);
    }

    private Object readSymbol(Schema written, Schema wanted, String field) throws IOException {
        String symbol = choose(written.getEnumSymbols(), in.readEnum(), field);
        if (wanted.hasEnumSymbol(symbol)) {
            return model.createEnum(symbol, wanted);
        }
        if (fault == null && isAnOrder) {
            fault = new WrongFieldException(
                    "", "is " + JsonScalars.clipped(symbol) + "; give one of " + wanted.getEnumSymbols());
        }
        return model.createEnum(
                Objects.requireNonNullElse(
                        wanted.getEnumDefault(), wanted.getEnumSymbols().get(0)),
                wanted);
    }

    /** Most ids are empty and groups repeat, and a million of either should share a few objects. */
    private String readString(String field) throws IOException {
        String text = in.readString();
        return text.isEmpty() ? "" : shared.valueOf(field, text);
    }

    private double readDouble(Schema written) throws IOException {
        return switch (written.getType()) {
            case DOUBLE -> in.readDouble();
            case FLOAT -> in.readFloat();
            default -> (double) in.readLong();
        };
    }

    private IndexLists readIndexLists(Schema writer, Schema wanted, String field) throws IOException {
        IndexLists lists = new IndexLists();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            admit("array", block);
            for (long list = 0; list < block; list++) {
                Schema written = resolve(writer, field);
                require(written.getType() == Schema.Type.ARRAY, written, field);
                for (long indexes = in.readArrayStart(); indexes > 0; indexes = in.arrayNext()) {
                    admit("int", indexes);
                    for (long i = 0; i < indexes; i++) {
                        lists.addIndex((int)
                                requireNonNull(readValue(written.getElementType(), wanted.getElementType(), field)));
                    }
                }
                lists.endList();
            }
        }
        return lists;
    }

    /** For a union, reads which of its types follows. */
    private Schema resolve(Schema writer, String field) throws IOException {
        return writer.isUnion() ? choose(writer.getTypes(), in.readIndex(), field) : writer;
    }

    private static void require(boolean fits, Schema written, String field) {
        if (!fits) {
            throw new AvroRuntimeException(
                    field + " cannot be of the type " + written.getType().getName());
        }
    }

    private static <C> C choose(List<C> choices, int index, String field) {
        if (index < 0 || index >= choices.size()) {
            throw new AvroRuntimeException(field + " has " + choices.size() + " choices, and none is number " + index);
        }
        return choices.get(index);
    }

    /** The records that come by the million are made without reflection. */
    private SpecificRecord newInstance(Schema schema) {
        return switch (schema.getName()) {
            case "Item" -> new Item(0L, 0L, "", Map.of(), "", null, null, 0L, List.of(), null, "", null, null);
            case "Held" -> new Held();
            case "PackedItem" -> new PackedItem();
            case "Pattern" -> new Pattern(0, 0L, 0L, List.of(), "", Map.of());
            default -> (SpecificRecord) model.newRecord(null, schema);
        };
    }

    private void admit(String element, long block) {
        long count = counts.merge(element, block, Long::sum);
        if (block > messageBytes || count > messageBytes) {
            throw new AvroRuntimeException(topField + " claims " + count + " entries in " + messageBytes + " bytes");
        }
        long limit = limits.getOrDefault(element, Long.MAX_VALUE);
        if (count > limit) {
            throw new TooManyElementsException(requestId, topField, count, limit);
        }
    }
}
