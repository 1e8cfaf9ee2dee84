package io.heopack.files.input.job;

import io.heopack.avro.Objective;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Prefer;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A job as the user wrote it, with decimals and units. Flags are applied to it before it is scaled to whole numbers. */
public final class JobDraft {
    /** The bin that a table says a row's pieces are in now. */
    public record Place(String bin, boolean pinned) {}

    /** A pattern of a warm start. */
    public record Start(int binType, long count, BigDecimal load, List<PackedItem> items) {}

    public final InputFile source;
    public final List<DraftRow> rows = new ArrayList<>();
    public final List<DraftBin> bins = new ArrayList<>();
    /** Holds the fields that need no scaling. */
    public final PackingRequest request;

    public final boolean named;
    /** Whether the file is a request, whose fields are the user's own terms. */
    public boolean isRequest;
    /** Whether the file lists the bin types, in which case an empty list is the request's fault and not the file's. */
    public boolean statesBins;

    public boolean isTestReport;

    /** For each row of the file, the words that it shares with the rows that it must be apart from; or empty. */
    public final List<String> apartKeys = new ArrayList<>();

    /** Whether the sizes' heading says that they are lengths. */
    public boolean lengths;

    /** Empty if the sizes have none. */
    public String sizeHeading = "";

    /** The file's rows, where several make one of {@link #rows}; else empty. */
    public List<FileRows.Entry> entries = List.of();

    public final List<FileRows.Cells> keptColumns = new ArrayList<>();

    /** Whether the one bin type only stands in for a capacity that was not given, and so holds everything. */
    boolean boundless;
    /** Whether a piece without a penalty has its size as one, and a bin without a cost is free. */
    boolean packsWhatFits;

    /** Those of a table. A request keeps its own. */
    final List<List<Integer>> conflicts = new ArrayList<>();

    public List<Start> warmStart = List.of();
    public Amount kerf = Amount.ZERO;
    public Amount minOffcut = Amount.ZERO;

    /** A size, or in a balance by fair shares, millionths. */
    public Amount evenEnough = Amount.ZERO;

    /** The place of each row, if a column names it; else empty. A row that is new has the bin "". */
    public final List<Place> places = new ArrayList<>();

    /** In the order of the request, which may wrongly name a family twice. */
    public final List<DraftFamily> families = new ArrayList<>();

    /** Whether the table of bin types has a column for their stock. */
    public boolean statesStock;

    public StockTable stockTable = StockTable.NONE;

    /** In a balance over unequal workers, the speed of each bin type; else empty. */
    List<BigDecimal> speeds = List.of();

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

    public DraftBin addCopyOf(DraftBin bin) {
        bins.add(bin.copy());
        return bins.get(bins.size() - 1);
    }

    public DraftFamily addFamily(String name) {
        families.add(new DraftFamily(name));
        return families.get(families.size() - 1);
    }

    /** Those of the rows, each once. */
    public List<String> groups() {
        return rows.stream().map(row -> row.item.getGroup()).distinct().toList();
    }

    /** The names of those that the bin types limit, in alphabetical order. */
    public List<String> resources() {
        return bins.stream()
                .flatMap(bin -> bin.resources.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** There is at most one bin type. */
    void balance(long count) {
        request.setObjective(Objective.BALANCE);
        if (bins.isEmpty()) {
            boundless = true;
            bins.add(new DraftBin(Amount.ZERO));
        }
        bins.get(0).type.setStock(count);
    }

    Stream<Amount> losses() {
        return Stream.of(
                        request.getBalanced().isEmpty() ? Stream.of(minOffcut, evenEnough) : Stream.of(minOffcut),
                        bins.stream().map(bin -> bin.trim),
                        families.stream().map(each -> each.setupSize))
                .flatMap(amounts -> amounts);
    }

    void replaceLosses(UnaryOperator<Amount> change) {
        minOffcut = change.apply(minOffcut);
        evenEnough = request.getBalanced().isEmpty() ? change.apply(evenEnough) : evenEnough;
        bins.forEach(bin -> bin.trim = change.apply(bin.trim));
        families.forEach(each -> each.setupSize = change.apply(each.setupSize));
    }

    /** Turns the {@link #apartKeys} into conflicts, once the rows of the request are settled. */
    public void keepApart() {
        Map<String, Set<Integer>> rowsOfKey = new LinkedHashMap<>();
        for (int at = 0; at < apartKeys.size(); at++) {
            if (!apartKeys.get(at).isEmpty()) {
                rowsOfKey
                        .computeIfAbsent(apartKeys.get(at), key -> new LinkedHashSet<>())
                        .add(entries.isEmpty() ? at : entries.get(at).row());
            }
        }
        rowsOfKey.values().forEach(this::keepApart);
    }

    /** No two pieces of these rows share a bin. */
    void keepApart(Set<Integer> some) {
        some.stream()
                .map(row -> rows.get(row).item)
                .filter(item -> item.getQuantity() > 1)
                .forEach(item -> item.setMaxPerBin(1));
        if (some.size() > 1) {
            conflicts.add(List.copyOf(some));
        }
    }

    /** Gives the bin types the limit, unless they state it themselves. */
    public void addLimit(String resource, Amount amount) {
        bins.forEach(bin -> bin.put(resource, bin.resources.getOrDefault(resource, amount)));
    }

    /** Makes every piece optional. If the bins are free, it also asks for as few of them as will do. */
    public void packWhatFits() {
        packsWhatFits = true;
        if (request.getPrefer() == Prefer.NONE) {
            request.setPrefer(Prefer.FEW_BINS);
        }
    }
}
