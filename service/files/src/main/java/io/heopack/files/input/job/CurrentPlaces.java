package io.heopack.files.input.job;

import io.heopack.avro.BinType;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.Objective;
import io.heopack.files.input.text.Cell;
import io.heopack.support.FlagNames;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns the column that says where each piece is now into what the bins hold. */
final class CurrentPlaces {

    private final JobDraft draft;
    /** What each bin holds, by its name, in the order of the file. */
    private final Map<String, List<Held>> holds = new LinkedHashMap<>();

    private final Map<String, Integer> firstLines = new HashMap<>();

    CurrentPlaces(JobDraft draft) {
        this.draft = draft;
    }

    static String someNames(JobDraft draft) {
        List<String> ids = draft.bins.stream()
                .map(bin -> bin.type.getId())
                .filter(id -> !id.isEmpty())
                .toList();
        return ids.isEmpty() ? "the bins have no ids" : "there are " + Cell.quoted(ids);
    }

    void apply() {
        joinReplicas();
        if (draft.bins.size() == 1 && draft.bins.get(0).type.getId().isEmpty()) {
            makeBinsOfTheOneType();
        } else {
            fillListedBins();
        }
    }

    /** A limit on a bin, a zone or the moves counts the pieces of one row, so the lines of one id that differ only in their place become one row. */
    private void joinReplicas() {
        List<DraftRow> lines = List.copyOf(draft.rows);
        Map<List<Object>, Integer> rowOfReplicas = new HashMap<>();
        Map<String, Set<Integer>> rowsApart = new LinkedHashMap<>();
        List<FileRows.Entry> entries = new ArrayList<>();
        draft.entries = entries;
        draft.rows.clear();
        for (int at = 0; at < lines.size(); at++) {
            DraftRow line = lines.get(at);
            Item item = line.item;
            boolean isReplica = !item.getId().isEmpty() && (item.getMaxPerBin() != null || countsAcrossBins(item));
            // Replicas that only stay apart may differ, since a conflict keeps unlike rows apart.
            boolean isOnlyApart = isReplica && !countsAcrossBins(item) && item.getMaxPerBin() == 1;
            int row = isReplica
                    ? rowOfReplicas.computeIfAbsent(
                            List.of(item.getId(), isOnlyApart ? traitsOf(line) : ""), unused -> draft.rows.size())
                    : draft.rows.size();
            if (row == draft.rows.size()) {
                draft.rows.add(line);
            } else {
                join(draft.rows.get(row), line);
            }
            if (isOnlyApart) {
                rowsApart
                        .computeIfAbsent(item.getId(), unused -> new LinkedHashSet<>())
                        .add(row);
            }
            JobDraft.Place place = draft.places.get(at);
            entries.add(new FileRows.Entry(row, item.getQuantity(), line.size.line(), place.bin()));
            if (!place.bin().isEmpty()) {
                holds.computeIfAbsent(place.bin(), unused -> new ArrayList<>())
                        .add(new Held(row, item.getQuantity(), place.pinned()));
                firstLines.putIfAbsent(place.bin(), line.size.line());
            }
        }
        rowsApart.values().forEach(draft::keepApart);
    }

    private static boolean countsAcrossBins(Item item) {
        return item.getMaxPerZone() != null || item.getMaxMoves() != null || item.getMaxSkew() != null;
    }

    private void join(DraftRow first, DraftRow further) {
        if (!traitsOf(first).equals(traitsOf(further))) {
            throw draft.source.error(
                    further.size.line(),
                    Cell.quoted(further.item.getId()) + " differs from its replica on line " + first.size.line()
                            + ", so their limit on a bin, a zone or the moves cannot count them together; make them equal, or give one another id");
        }
        first.item.setQuantity(first.item.getQuantity() + further.item.getQuantity());
    }

    /** All that the row says but for its quantity and its line. */
    private static List<Object> traitsOf(DraftRow row) {
        Map<String, String> uses = new HashMap<>();
        row.resources.forEach((name, amount) -> uses.put(name, amount.text()));
        Item rules = Item.newBuilder(row.item).setQuantity(0).build();
        return List.of(row.size.text(), uses, Optional.ofNullable(row.penalty), row.moveCost, rules);
    }

    /** Each name is a bin of that type, and is taken from its stock. */
    private void makeBinsOfTheOneType() {
        DraftBin given = draft.bins.remove(0);
        // One type costs 1 a bin, while several would each cost their capacity.
        if (given.cost == null && draft.request.getObjective() != Objective.BALANCE && !draft.packsWhatFits) {
            given.cost = BigDecimal.ONE;
        }
        Long stock = given.type.getStock();
        if (stock != null && stock < holds.size()) {
            throw draft.source.error("its pieces are in " + holds.size() + " bins, and the stock is only " + stock
                    + "; raise it, and empty bins with " + FlagNames.DRAIN);
        }
        holds.forEach((name, held) -> {
            BinType bin = draft.addCopyOf(given).type;
            bin.setId(name);
            bin.setStock(1L);
            bin.setHolds(held);
        });
        if (stock == null || stock > holds.size() || holds.isEmpty()) {
            draft.addCopyOf(given).type.setStock(stock == null ? null : stock - holds.size());
        }
    }

    private void fillListedBins() {
        Map<String, List<DraftBin>> typesById =
                draft.bins.stream().collect(Collectors.groupingBy(bin -> bin.type.getId()));
        if (!draft.statesStock && !holds.isEmpty() && draft.request.getObjective() != Objective.BALANCE) {
            draft.bins.stream().filter(bin -> bin.size.line() > 0).forEach(bin -> bin.type.setStock(1L));
            draft.source.report.remark(
                    "each row of " + FlagNames.BINS + " is one bin, since it has no column for the stock");
        }
        holds.forEach((name, held) -> {
            List<DraftBin> types = typesById.getOrDefault(name, List.of());
            if (types.size() != 1) {
                String cause = (types.isEmpty() ? "no bin is" : "several bins are") + " called " + Cell.quoted(name);
                throw draft.source.error(firstLines.getOrDefault(name, 0), cause + "; " + someNames(draft));
            }
            types.get(0).type.setHolds(held);
        });
    }
}
