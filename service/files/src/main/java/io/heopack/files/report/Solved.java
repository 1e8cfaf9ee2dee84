package io.heopack.files.report;

import io.heopack.avro.BinType;
import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.units.Units;
import io.heopack.support.Printable;
import java.util.List;

/** A job with its result and the events on the way. */
public record Solved(JobFile job, PackingResult result, List<ImprovementEvent> events) {
    private static final int LONGEST_NAME = 120;

    Units units() {
        return job.units();
    }

    PackingRequest request() {
        return job.request();
    }

    Item item(int row) {
        return request().getItems().get(row);
    }

    BinType type(int binType) {
        return request().getBinTypes().get(binType);
    }

    /** What is left of one bin once its last piece is cut off. A cut at the very end needs no full kerf. */
    long leftOver(Pattern pattern) {
        long pieces =
                pattern.getItems().stream().mapToLong(PackedItem::getQuantity).sum();
        return Math.max(
                0,
                type(pattern.getBinType()).getCapacity()
                        - pattern.getLoad()
                        - pieces * request().getKerf());
    }

    /** "offcut", or what people call the room left in anything but a bar. */
    String wordForLeftOver() {
        return job.cutting() ? "offcut" : "left";
    }

    String size(long whole) {
        return units().size().show(whole);
    }

    /** The type's id, if it has one, and its capacity. */
    String typeLabel(int binType) {
        String capacity = units().size().showWithUnit(type(binType).getCapacity());
        return type(binType).getId().isEmpty() ? capacity : name(type(binType).getId()) + " (" + capacity + ")";
    }

    /** The quantity unless it is 1, the id if there is one, and the size. */
    String itemLabel(int row, long quantity) {
        String size = size(item(row).getSize());
        return (quantity == 1 ? "" : quantity + " x ")
                + (item(row).getId().isEmpty() ? size : name(item(row).getId()) + " (" + size + ")");
    }

    /** A user's text, printable and of a length to be read. */
    static String name(String text) {
        return Printable.of(
                text.length() <= LONGEST_NAME
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, LONGEST_NAME / 2)) + "...");
    }
}
