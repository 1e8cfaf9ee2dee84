package io.heopack.translate;

import io.heopack.avro.Item;
import io.heopack.avro.Oversize;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Pattern;
import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Objective;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Restates what a request asks to pack in the engine's terms. It checks nothing. */
final class Problems {
    private Problems() {}

    static Problem.Builder builderFor(PackingRequest request) {
        Problem.Builder builder = Problem.builder()
                .kerf(request.getKerf())
                .leaveOutOversize(request.getOversize() == Oversize.LEAVE_OUT)
                .initialSolution(request.getInitialSolution().stream()
                        .map(Problems::binsOf)
                        .toList())
                .objective(Objective.valueOf(request.getObjective().name()))
                .prefer(Preference.valueOf(request.getPrefer().name()))
                .minOffcut(request.getMinOffcut())
                .startBeforeStop(request.getStartBeforeStop())
                .bestEffort(request.getBestEffort())
                .balanced(request.getBalanced().toArray(String[]::new))
                .evenEnough(request.getEvenEnough());
        Optional.ofNullable(request.getMaxItemsPerBin()).ifPresent(builder::maxItemsPerBin);
        Optional.ofNullable(request.getMaxFamiliesPerBin()).ifPresent(builder::maxFamiliesPerBin);
        Optional.ofNullable(request.getMaxMoves()).ifPresent(builder::maxMoves);
        Set<String> allowedWords = new HashSet<>();
        for (Item item : request.getItems()) {
            builder.addItem(rowOf(item));
            allowedWords.addAll(item.getAllowed());
        }
        request.getBinTypes().forEach(type -> builder.addBinType(typeOf(type, allowedWords)));
        request.getFamilies()
                .forEach(family -> builder.addFamily(new Family(
                        family.getName(), family.getSetupSize(), family.getSetupCost(), family.getTogether())));
        for (List<Integer> conflict : request.getConflicts()) {
            int[] rows = new int[conflict.size()];
            Arrays.setAll(rows, conflict::get);
            builder.addConflict(rows);
        }
        return builder;
    }

    static PackedBins binsOf(Pattern pattern) {
        List<Pieces> pieces = pattern.getItems().stream()
                .map(item -> new Pieces(item.getIndex(), item.getQuantity()))
                .toList();
        return new PackedBins(pattern.getBinType(), pattern.getCount(), pieces);
    }

    private static ItemRow rowOf(Item item) {
        return new ItemRow(
                item.getSize(),
                item.getQuantity(),
                item.getUses(),
                item.getGroup(),
                item.getMaxPerBin(),
                item.getPenalty(),
                item.getAllowed().isEmpty() ? Set.of() : Set.copyOf(item.getAllowed()),
                item.getMoveCost(),
                item.getMaxPerZone(),
                item.getFamily(),
                item.getMaxMoves(),
                item.getMaxSkew());
    }

    /** Its id is a tag too. Words that no row allows are dropped, since they would keep types apart that are alike. */
    private static BinType typeOf(io.heopack.avro.BinType type, Set<String> allowedWords) {
        Set<String> tags = allowedWords.isEmpty()
                ? Set.of()
                : Stream.concat(Stream.of(type.getId()).filter(id -> !id.isEmpty()), type.getTags().stream())
                        .filter(allowedWords::contains)
                        .collect(Collectors.toSet());
        List<Held> holds = type.getHolds().isEmpty()
                ? List.of()
                : type.getHolds().stream()
                        .map(held -> new Held(held.getIndex(), held.getQuantity(), held.getPinned()))
                        .toList();
        return new BinType(
                type.getCapacity(),
                type.getCost(),
                type.getStock(),
                type.getLimits(),
                type.getGroup(),
                tags,
                type.getZone(),
                type.getTrim(),
                holds);
    }
}
