package io.heopack.files.input.job;

import io.heopack.avro.Held;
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
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the column that says where each piece is now into what the bins hold. */
final class CurrentPlaces {
    private static final int MOST_NAMES_SHOWN = 8;

    private final JobDraft draft;
    /** What each bin holds, by its name, in the order of the file. */
    private final Map<String, List<Held>> holds = new LinkedHashMap<>();

    private final Map<String, Integer> firstLines = new HashMap<>();

    CurrentPlaces(JobDraft draft) {
        this.draft = draft;
    }

    static String someNames(JobDraft draft) {
        List<String> ids = draft.bins.stream()
                .map(JobDraft.Bin::id)
                .filter(id -> !id.isEmpty())
                .toList();
        return ids.isEmpty()
                ? "the bins have no ids"
                : ids.stream()
                        .limit(MOST_NAMES_SHOWN)
                        .map(Cell::quoted)
                        .collect(Collectors.joining(
                                ", ", "there are ", ids.size() > MOST_NAMES_SHOWN ? " and more" : ""));
    }

    void apply() {
        joinReplicas();
        if (draft.bins.size() == 1 && draft.bins.get(0).id().isEmpty()) {
            makeBinsOfTheOneType();
        } else {
            fillListedBins();
        }
    }

    /** A limit on a bin, a zone or the moves counts the pieces of one row, so the lines of one id that differ only in their place become one row. */
    private void joinReplicas() {
        List<JobDraft.Row> lines = List.copyOf(draft.rows);
        Map<List<Object>, Integer> rowOfReplicas = new HashMap<>();
        Map<String, Set<Integer>> rowsApart = new LinkedHashMap<>();
        List<FileRows.Entry> entries = new ArrayList<>();
        draft.entries = entries;
        draft.rows.clear();
        for (int at = 0; at < lines.size(); at++) {
            JobDraft.Row line = lines.get(at);
            boolean isLimited =
                    line.rules().maxPerBin() != null || line.rules().side().countPieces();
            int row = isLimited && !line.id().isEmpty()
                    ? rowOfReplicas.computeIfAbsent(
                            List.of(line.id(), isOnlyApart(line) ? withoutLines(line) : ""),
                            unused -> draft.rows.size())
                    : draft.rows.size();
            if (row == draft.rows.size()) {
                draft.rows.add(line);
            } else {
                draft.rows.set(row, joined(draft.rows.get(row), line));
            }
            if (isOnlyApart(line)) {
                rowsApart
                        .computeIfAbsent(line.id(), unused -> new LinkedHashSet<>())
                        .add(row);
            }
            JobDraft.Place place = draft.places.get(at);
            entries.add(new FileRows.Entry(row, line.quantity(), line.size().line(), place.bin()));
            if (!place.bin().isEmpty()) {
                holds.computeIfAbsent(place.bin(), unused -> new ArrayList<>())
                        .add(new Held(row, line.quantity(), place.pinned()));
                firstLines.putIfAbsent(place.bin(), line.size().line());
            }
        }
        rowsApart.values().forEach(draft::keepApart);
    }

    /** Such replicas may differ, since a conflict keeps unlike rows apart. */
    private static boolean isOnlyApart(JobDraft.Row line) {
        return !line.id().isEmpty()
                && Objects.equals(line.rules().maxPerBin(), 1)
                && !line.rules().side().countPieces();
    }

    private JobDraft.Row joined(JobDraft.Row first, JobDraft.Row further) {
        if (!withoutLines(first).equals(withoutLines(further))) {
            throw draft.source.error(
                    further.size().line(),
                    Cell.quoted(further.id()) + " differs from its replica on line "
                            + first.size().line()
                            + ", so their limit on a bin, a zone or the moves cannot count them together; make them equal, or give one another id");
        }
        return new JobDraft.Row(first.size(), first.quantity() + further.quantity(), first.id(), first.rules());
    }

    private static List<Object> withoutLines(JobDraft.Row row) {
        JobDraft.Rules rules = row.rules();
        Map<String, String> uses = rules.uses().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, use -> use.getValue().text()));
        return List.of(
                row.size().text(),
                uses,
                new JobDraft.Rules(Map.of(), rules.group(), rules.maxPerBin(), rules.penalty(), rules.side()));
    }

    /** Each name is a bin of that type, and is taken from its stock. */
    private void makeBinsOfTheOneType() {
        JobDraft.Bin given = draft.bins.remove(0);
        // One type costs 1 a bin, while several would each cost their capacity.
        JobDraft.Bin type =
                given.cost() == null && draft.request.getObjective() != Objective.BALANCE && !draft.packsWhatFits
                        ? given.withCost(BigDecimal.ONE)
                        : given;
        Long stock = type.stock();
        if (stock != null && stock < holds.size()) {
            throw draft.source.error("its pieces are in " + holds.size() + " bins, and the stock is only " + stock
                    + "; raise it, and empty bins with " + FlagNames.DRAIN);
        }
        holds.forEach(
                (name, held) -> draft.bins.add(type.named(name).withStock(1L).holding(held)));
        if (stock == null || stock > holds.size() || holds.isEmpty()) {
            draft.bins.add(type.withStock(stock == null ? null : stock - holds.size()));
        }
    }

    private void fillListedBins() {
        Map<String, List<Integer>> typesById = IntStream.range(0, draft.bins.size())
                .boxed()
                .collect(Collectors.groupingBy(type -> draft.bins.get(type).id()));
        if (!draft.statesStock && !holds.isEmpty() && draft.request.getObjective() != Objective.BALANCE) {
            draft.bins.replaceAll(bin -> bin.stock() == null && bin.capacity().line() > 0 ? bin.withStock(1L) : bin);
            draft.source.report.remark(
                    "each row of " + FlagNames.BINS + " is one bin, since it has no column for the stock");
        }
        holds.forEach((name, held) -> {
            List<Integer> types = typesById.getOrDefault(name, List.of());
            if (types.size() != 1) {
                throw draft.source.error(
                        firstLines.getOrDefault(name, 0),
                        (types.isEmpty() ? "no bin is" : "several bins are") + " called " + Cell.quoted(name) + "; "
                                + someNames(draft));
            }
            draft.bins.set(types.get(0), draft.bins.get(types.get(0)).holding(held));
        });
    }
}
