package io.heopack.files.report;

import io.heopack.files.units.Units;
import io.heopack.schemas.Json;
import io.heopack.support.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Writes a message as one line of JSON without Avro's union wrappers, with sizes and costs in the user's units. */
public final class PlainJson {
    private PlainJson() {}

    /** Prints it as it is written, since a result can be far larger than its request. */
    public static void println(SpecificRecord message, Units units, PrintWriter out) {
        Writer printable = new Writer() {
            @Override
            public void write(char[] chars, int from, int length) {
                out.write(Printable.of(new String(chars, from, length)));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        try {
            Json.write(message, (owner, field, whole) -> shown(owner, field, whole, units), printable);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
    }

    /** In a balance, the parts of the cost but for the moves only count bins. */
    private static @Nullable BigDecimal shown(String owner, String field, long whole, Units units) {
        if (owner.equals("uses")) {
            return units.resources().containsKey(field)
                    ? units.resources().get(field).value(whole)
                    : null;
        }
        if (owner.equals("Costs")) {
            return units.balanced() && !field.equals("moves")
                    ? null
                    : units.moveCost().value(whole);
        }
        return switch (field) {
            case "load" -> units.size().value(whole);
            case "cost", "lowerBound" -> units.cost().value(whole);
            default -> null;
        };
    }
}
