package io.heopack.schemas.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/**
 * What it takes to read one message whose schema came from a registry. Avro's own rules would drop a field that we lack and ignore a logical type, and
 * either could change the job.
 */
public final class ForeignSchema {
    private static final Map<String, ChronoUnit> TIME_UNITS = Map.of(
            "timestamp-millis",
            ChronoUnit.MILLIS,
            "timestamp-micros",
            ChronoUnit.MICROS,
            "timestamp-nanos",
            ChronoUnit.NANOS);

    /** Nulls take no bytes, so a short message could claim any number of them. */
    private static final int MOST_VALUES_PER_BYTE = 16;

    private final SpecificData model;
    private final BinaryDecoder in;
    private final byte[] message;
    private final boolean mustLoseNothing;
    private final IdentityHashMap<Schema.Field, Optional<byte[]>> encodedDefaults = new IdentityHashMap<>();
    private long valuesLeft;

    /** The decoder reads the message, to its end. */
    public ForeignSchema(SpecificData model, BinaryDecoder in, byte[] message, boolean mustLoseNothing) {
        this.model = model;
        this.in = in;
        this.message = message;
        this.mustLoseNothing = mustLoseNothing;
        valuesLeft = (long) MOST_VALUES_PER_BYTE * message.length;
    }

    /** By the promotions of Avro's specification. Neither may be a union. */
    public static boolean canBeReadAs(Schema written, Schema wanted) {
        return written.getType() == wanted.getType()
                || switch (written.getType()) {
                    case INT -> wanted.getType() == Schema.Type.LONG || wanted.getType() == Schema.Type.DOUBLE;
                    case LONG, FLOAT -> wanted.getType() == Schema.Type.DOUBLE;
                    case BYTES -> wanted.getType() == Schema.Type.STRING;
                    default -> false;
                };
    }

    /** A number without a logical type is taken to be in our unit. Text means the same whatever it is called. */
    public static boolean hasTheUnitOf(Schema written, Schema wanted) {
        String logical = written.getProp("logicalType");
        return logical == null
                || written.getType() == Schema.Type.STRING
                || (wanted.getLogicalType() != null && TIME_UNITS.containsKey(logical));
    }

    public static Instant instantOf(long count, Schema written) {
        return Instant.EPOCH.plus(
                count, TIME_UNITS.getOrDefault(String.valueOf(written.getProp("logicalType")), ChronoUnit.MILLIS));
    }

    /** Fills the fields that the writer lacks. */
    public void fillDefaults(SpecificRecord record, Schema written, Schema wanted) {
        for (Schema.Field field : wanted.getFields()) {
            if (written.getField(field.name()) == null) {
                if (!field.hasDefaultValue()) {
                    throw new AvroRuntimeException("the writer's schema lacks the required field " + field.name());
                }
                record.put(
                        field.pos(),
                        switch (field.schema().getType()) {
                            case ARRAY -> List.of();
                            case MAP -> Map.of();
                            default -> model.getDefaultValue(field);
                        });
            }
        }
    }

    /** Reads past a field that we lack. Returns false if that loses something, because its value is not its own default. */
    public boolean passOver(Schema.Field field) throws IOException {
        int from = position();
        skip(field.schema());
        int to = position();
        return !mustLoseNothing
                || encodedDefaults
                        .computeIfAbsent(field, ForeignSchema::encodeDefault)
                        .filter(standard -> Arrays.equals(standard, 0, standard.length, message, from, to))
                        .isPresent();
    }

    private int position() throws IOException {
        return message.length - in.inputStream().available();
    }

    private void skip(Schema schema) throws IOException {
        if (--valuesLeft < 0) {
            throw new AvroRuntimeException("it claims more values than it has bytes for");
        }
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    skip(field.schema());
                }
            }
            case UNION -> skip(schema.getTypes().get(in.readIndex()));
            case ARRAY, MAP -> skipEntries(schema);
            default -> GenericDatumReader.skip(schema, in);
        }
    }

    /** Arrays and maps have the same blocks. */
    private void skipEntries(Schema schema) throws IOException {
        boolean isMap = schema.getType() == Schema.Type.MAP;
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long entry = 0; entry < block; entry++) {
                if (isMap) {
                    in.skipString();
                }
                skip(isMap ? schema.getValueType() : schema.getElementType());
            }
        }
    }

    /** Empty if the field has no default, or one that its own type does not allow. */
    private static Optional<byte[]> encodeDefault(Schema.Field field) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            GenericData data = new GenericData();
            new GenericDatumWriter<>(field.schema(), data)
                    .write(data.getDefaultValue(field), EncoderFactory.get().directBinaryEncoder(out, null));
            return Optional.of(out.toByteArray());
        } catch (IOException | AvroRuntimeException e) {
            return Optional.empty();
        }
    }
}
