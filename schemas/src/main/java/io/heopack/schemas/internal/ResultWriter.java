package io.heopack.schemas.internal;

import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.Encoder;

/** Writes a result's Avro data. Every job has several results, and Avro's general writer would box each of their numbers. */
public final class ResultWriter {
    private ResultWriter() {}

    public static void write(PackingResult result, int version, Encoder out) throws IOException {
        if (version == 1) {
            writeFirstVersion(result, out);
        } else {
            result.customEncode(out);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Avro writes a symbol as its place in the enum.
    private static void writeFirstVersion(PackingResult result, Encoder out) throws IOException {
        out.writeString(result.getRequestId());
        out.writeEnum(result.getStatus().ordinal());
        out.writeIndex(result.getStopReason() == null ? 0 : 1);
        if (result.getStopReason() != null) {
            out.writeEnum(result.getStopReason().ordinal());
        }
        out.writeLong(result.getBinCount());
        out.writeLong(result.getCost());
        out.writeLong(result.getLowerBound());
        out.writeDouble(result.getGap());
        writePatterns(result.getPatterns(), out);
        writeItems(result.getUnpacked(), out);
        out.writeIndex(result.getError() == null ? 0 : 1);
        if (result.getError() != null) {
            result.getError().customEncode(out);
        }
        out.writeLong(result.getSeed());
        out.writeLong(result.getIterations());
        out.writeLong(result.getQueuedMs());
        out.writeDouble(result.getSolveMs());
    }

    private static void writePatterns(List<Pattern> patterns, Encoder out) throws IOException {
        out.writeArrayStart();
        out.setItemCount(patterns.size());
        for (Pattern pattern : patterns) {
            out.startItem();
            out.writeInt(pattern.getBinType());
            out.writeLong(pattern.getCount());
            out.writeLong(pattern.getLoad());
            writeItems(pattern.getItems(), out);
        }
        out.writeArrayEnd();
    }

    private static void writeItems(List<PackedItem> items, Encoder out) throws IOException {
        out.writeArrayStart();
        out.setItemCount(items.size());
        for (PackedItem item : items) {
            out.startItem();
            item.customEncode(out);
        }
        out.writeArrayEnd();
    }
}
