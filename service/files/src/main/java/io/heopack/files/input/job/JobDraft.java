package io.heopack.files.input.job;

import io.heopack.avro.Held;
import io.heopack.avro.Objective;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Prefer;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job as the user wrote it, with decimals and units. Flags are applied to it before it is scaled to whole numbers. */
public final class JobDraft {
    public record Row(Amount size, long quantity, String id, Rules rules) {
        public Row(Amount size, long quantity, String id) {
            this(size, quantity, id, Rules.NONE);
        }

        Row withSize(Amount other) {
            return new Row(other, quantity, id, rules);
        }

        public Row inGroup(String group) {
            return withRules(new Rules(rules.uses(), group, rules.maxPerBin(), rules.penalty(), rules.side()));
        }

        Row aloneInItsBin() {
            return withRules(new Rules(rules.uses(), rules.group(), 1, rules.penalty(), rules.side()));
        }

        private Row withRules(Rules others) {
            return new Row(size, quantity, id, others.orNone());
        }

        Row withUses(Map<String, Amount> uses) {
            return new Row(
                    size,
                    quantity,
                    id,
                    new Rules(uses, rules.group(), rules.maxPerBin(), rules.penalty(), rules.side()));
        }
    }

    /** What a row has beyond its size. */
    public record Rules(
            Map<String, Amount> uses,
            String group,
            @Nullable Integer maxPerBin,
            @Nullable BigDecimal penalty,
            SideRules side) {
        static final Rules NONE = new Rules(Map.of(), "", null, null, SideRules.NONE);

        /** Rows without rules share one object. */
        public Rules orNone() {
            return equals(NONE) ? NONE : this;
        }
    }

    /** Where a row may go, what moving it costs, and its family. */
    public record SideRules(
            List<String> allowed,
            @Nullable BigDecimal moveCost,
            @Nullable Integer maxPerZone,
            String family,
            @Nullable Long maxMoves,
            @Nullable Integer maxSkew) {
        public static final SideRules NONE = new SideRules(List.of(), null, null, "", null, null);

        SideRules withMoveCost(BigDecimal cost) {
            return new SideRules(allowed, cost, maxPerZone, family, maxMoves, maxSkew);
        }

        /** Whether any of them counts the pieces of the row together. */
        boolean countPieces() {
            return maxPerZone != null || maxMoves != null || maxSkew != null;
        }
    }

    /** The bin that a table says a row's pieces are in now. */
    public record Place(String bin, boolean pinned) {}

    /** A family that has a set-up or stays together. */
    public record Setup(Amount size, BigDecimal cost, boolean together) {}

    /** What a bin type has for the {@link SideRules} of rows, and its trim. */
    public record Site(List<String> tags, String zone, Amount trim, List<Held> holds) {
        public static final Site NONE = new Site(List.of(), "", Amount.ZERO, List.of());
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
            String group,
            Site site) {
        public static Bin ofCapacity(Amount capacity) {
            return new Bin(capacity, null, null, "", Map.of(), "", Site.NONE);
        }

        public Bin inGroup(String name) {
            return new Bin(capacity, cost, stock, id, limits, name, site);
        }

        Bin withCapacity(Amount other) {
            return new Bin(other, cost, stock, id, limits, group, site);
        }

        Bin withLimits(Map<String, Amount> others) {
            return new Bin(capacity, cost, stock, id, others, group, site);
        }

        Bin withStock(@Nullable Long count) {
            return new Bin(capacity, cost, count, id, limits, group, site);
        }

        Bin named(String name) {
            return new Bin(capacity, cost, stock, name, limits, group, site);
        }

        Bin withCost(@Nullable BigDecimal price) {
            return new Bin(capacity, price, stock, id, limits, group, site);
        }

        Bin withTrim(Amount trim) {
            return new Bin(
                    capacity, cost, stock, id, limits, group, new Site(site.tags(), site.zone(), trim, site.holds()));
        }

        Bin holding(List<Held> holds) {
            return new Bin(
                    capacity, cost, stock, id, limits, group, new Site(site.tags(), site.zone(), site.trim(), holds));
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
    public final List<FileRows.Cells> perhapsMaterials = new ArrayList<>();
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

    /** By family, in the order of the request. A list, since a request may wrongly name one twice. */
    public final List<Map.Entry<String, Setup>> setups = new ArrayList<>();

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

    /** There is at most one bin type. */
    void balance(long count) {
        request.setObjective(Objective.BALANCE);
        if (bins.isEmpty()) {
            boundless = true;
            bins.add(Bin.ofCapacity(Amount.ZERO));
        }
        bins.replaceAll(bin -> bin.withStock(count));
    }

    /** The trims, the set-ups and the shortest offcut. */
    Stream<Amount> losses() {
        return Stream.of(
                        Stream.of(minOffcut),
                        bins.stream().map(bin -> bin.site().trim()),
                        setups.stream().map(each -> each.getValue().size()))
                .flatMap(amounts -> amounts);
    }

    void replaceLosses(UnaryOperator<Amount> change) {
        minOffcut = change.apply(minOffcut);
        bins.replaceAll(bin -> bin.withTrim(change.apply(bin.site().trim())));
        setups.replaceAll(each -> Map.entry(
                each.getKey(),
                new Setup(
                        change.apply(each.getValue().size()),
                        each.getValue().cost(),
                        each.getValue().together())));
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
                .filter(row -> rows.get(row).quantity() > 1)
                .forEach(row -> rows.set(row, rows.get(row).aloneInItsBin()));
        if (some.size() > 1) {
            conflicts.add(List.copyOf(some));
        }
    }

    /** Gives the bin types the limit, unless they state it themselves. */
    public void addLimit(String resource, Amount amount) {
        bins.replaceAll(bin -> {
            Map<String, Amount> all = new HashMap<>(bin.limits());
            all.putIfAbsent(resource, amount);
            return bin.withLimits(all);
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
