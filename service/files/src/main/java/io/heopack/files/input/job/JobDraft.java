package io.heopack.files.input.job;

import io.heopack.avro.Objective;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Prefer;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job as the user wrote it, with decimals and units. Flags are applied to it before it is scaled to whole numbers. */
public final class JobDraft {
    public record Row(Amount size, long quantity, String id, Rules rules) {
        public Row(Amount size, long quantity, String id) {
            this(size, quantity, id, Rules.NONE);
        }
    }

    /** What a row has beyond its size. */
    public record Rules(
            Map<String, Amount> uses,
            String group,
            @Nullable Integer maxPerBin,
            @Nullable BigDecimal penalty) {
        static final Rules NONE = new Rules(Map.of(), "", null, null);

        /** Rows without rules share one object. */
        public Rules orNone() {
            return equals(NONE) ? NONE : this;
        }
    }

    /** A pattern of a warm start. */
    public record Start(int binType, long count, BigDecimal load, List<PackedItem> items) {}

    /** A bin type. */
    public record Bin(
            Amount capacity,
            @Nullable BigDecimal cost,
            @Nullable Long stock,
            String id,
            Map<String, Amount> limits,
            String group) {
        public static Bin ofCapacity(Amount capacity) {
            return new Bin(capacity, null, null, "", Map.of(), "");
        }

        public Bin inGroup(String name) {
            return new Bin(capacity, cost, stock, id, limits, name);
        }
    }

    public final InputFile source;
    public final List<Row> rows = new ArrayList<>();
    public final List<Bin> bins = new ArrayList<>();
    /** Holds the fields that need no scaling. */
    public final PackingRequest request;

    public final boolean named;
    /** Whether the file is a request, whose fields are the user's own terms. */
    public boolean isRequest;
    /** Whether the file lists the bin types, in which case an empty list is the request's fault and not the file's. */
    public boolean statesBins;
    /** Whether the sizes' heading says that they are lengths. */
    public boolean lengths;
    /** Whether the one bin type only stands in for a capacity that was not given, and so holds everything. */
    boolean boundless;
    /** Whether a piece without a penalty has its size as one, and a bin without a cost is free. */
    boolean packsWhatFits;

    public List<Start> warmStart = List.of();
    public Amount kerf = Amount.ZERO;

    /** With an empty name, the job is named after its file. */
    public JobDraft(InputFile source, String name) {
        this.source = source;
        named = !name.isEmpty();
        request = PackingRequest.newBuilder()
                .setRequestId(named ? name : source.stem())
                .setBinTypes(List.of())
                .setItems(List.of())
                .build();
    }

    /** For a file that is a request. */
    public JobDraft(InputFile source, PackingRequest request) {
        this.source = source;
        this.request = request;
        named = !request.getRequestId().isEmpty();
        isRequest = true;
    }

    public void balance(long count) {
        request.setObjective(Objective.BALANCE);
        if (bins.isEmpty()) {
            boundless = true;
            bins.add(Bin.ofCapacity(Amount.ZERO));
        }
        bins.replaceAll(bin -> new Bin(bin.capacity(), bin.cost(), count, bin.id(), bin.limits(), bin.group()));
    }

    /** Gives the bin types the limit, unless they state it themselves. */
    public void addLimit(String resource, Amount amount) {
        bins.replaceAll(bin -> {
            Map<String, Amount> all = new HashMap<>(bin.limits());
            all.putIfAbsent(resource, amount);
            return new Bin(bin.capacity(), bin.cost(), bin.stock(), bin.id(), all, bin.group());
        });
    }

    /** Makes every piece optional. If the bins are free, it also asks for as few of them as will do. */
    public void packWhatFits() {
        packsWhatFits = true;
        if (request.getPrefer() == Prefer.NONE) {
            request.setPrefer(Prefer.FEW_BINS);
        }
    }
}
