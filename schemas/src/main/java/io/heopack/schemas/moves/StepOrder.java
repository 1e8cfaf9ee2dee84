package io.heopack.schemas.moves;

import io.heopack.avro.Action;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One greedy attempt to order the steps. It first makes those that can hinder no other, then any that has room, and only when none has, it stops
 * a piece. Pieces of one row are alike, so any bin that loses one may give it to any that gains one.
 */
final class StepOrder {
    /** Two full bins could pass a million small pieces back and forth one by one. Beyond this many steps for each entry, gains come whole. */
    private static final int STEPS_PER_ENTRY = 64;

    /** A large job has fewer of those steps: this many, and two for each entry. */
    private static final int STEPS_OF_A_LARGE_JOB = 50_000;

    private static final int MOST_ROWS_COMPARED = 64;
    private static final int MOST_GIVERS_COMPARED = 32;
    private static final int MOST_DRAWN_FROM = 8;

    private final PackingRequest request;
    private final PackingResult result;
    private final SplittableRandom random;
    private final List<BinInTransit> bins = new ArrayList<>();
    private final Map<Integer, Set<BinInTransit>> giversOfRow = new LinkedHashMap<>();
    /** The pieces that are stopped. They are out of their bins, and wait for room. */
    private final Map<Integer, Long> stoppedOfRow = new HashMap<>();
    /** The bins whose room has changed since they were last looked at, and those that can take only some of their gains. */
    private final Set<BinInTransit> changed = new LinkedHashSet<>();

    private final Set<BinInTransit> crowded = new LinkedHashSet<>();
    private final List<Step> steps = new ArrayList<>();

    /** The starts of new pieces, which come last. */
    private final List<Step> starts = new ArrayList<>();

    private long restarts;
    private long partialStepsLeft;
    private long work;

    /** One of a pattern's bins. */
    private record Target(int pattern, long bin, String zone) {}

    StepOrder(Contents.Rules rules, PackingResult result, SplittableRandom random) {
        request = rules.request();
        this.result = result;
        this.random = random;

        Map<Integer, BinInTransit> existing = new LinkedHashMap<>();
        IntStream.range(0, request.getBinTypes().size())
                .filter(type -> !request.getBinTypes().get(type).getHolds().isEmpty())
                .forEach(type -> existing.put(type, new BinInTransit(rules, type)));
        for (int position = 0; position < result.getPatterns().size(); position++) {
            BinInTransit bin = existing.get(result.getPatterns().get(position).getBinType());
            if (bin != null) {
                bin.endWith(position, result.getPatterns().get(position));
            }
        }
        existing.values().stream()
                .filter(bin -> bin.gains.size() + bin.losses.size() > 0)
                .forEach(bins::add);
        Collections.shuffle(bins, new Random(random.nextLong()));
        bins.forEach(bin -> bin.losses
                .keySet()
                .forEach(row -> giversOfRow
                        .computeIfAbsent(row, unused -> new LinkedHashSet<>())
                        .add(bin)));
        long entries = bins.stream().mapToLong(bin -> bin.gains.size()).sum();
        partialStepsLeft = Math.min(STEPS_PER_ENTRY * entries, STEPS_OF_A_LARGE_JOB + 2 * entries);
        work = request.getItems().size()
                + request.getBinTypes().size()
                + result.getPatterns().stream()
                        .mapToLong(pattern -> pattern.getItems().size())
                        .sum()
                + request.getConflicts().stream().mapToLong(List::size).sum();
        fillNewBins(existing.keySet());
        moveAll();
        bins.forEach(bin -> bin.gains.forEach((row, pieces) -> starts.add(step(row, pieces, null, targetOf(bin), 1))));
        steps.addAll(starts);
    }

    /** A measure of the work done. */
    long work() {
        return work;
    }

    /** The pieces that are stopped and started again. */
    long restarts() {
        return restarts;
    }

    /** They have no waves yet. */
    List<Step> steps() {
        return steps;
    }

    private void moveAll() {
        leaveOutWhatNoBinGains();
        changed.addAll(bins);
        Iterator<BinInTransit> mayBeBlocked = bins.iterator();
        BinInTransit blocked = null;
        while (!giversOfRow.isEmpty() || !stoppedOfRow.isEmpty()) {
            if (!changed.isEmpty()) {
                serveIfRoomy(removeOne(changed, 0));
            } else if (!crowded.isEmpty()) {
                serveOneGain(removeOne(crowded, random.nextInt(Math.min(MOST_DRAWN_FROM, crowded.size()))));
            } else {
                // A bin with nothing left to lose has room for all its gains, so the search for a blocked one never has
                // to go back.
                while (blocked == null
                        || blocked.losses.isEmpty()
                        || wantedGains(blocked, 1).isEmpty()) {
                    blocked = mayBeBlocked.next();
                }
                stopOneOf(blocked);
            }
        }
    }

    /** A bin that holds nothing now has room for all that the result gives it. */
    private void fillNewBins(Set<Integer> existing) {
        for (int position = 0; position < result.getPatterns().size(); position++) {
            Pattern pattern = result.getPatterns().get(position);
            String zone = request.getBinTypes().get(pattern.getBinType()).getZone();
            for (PackedItem item :
                    existing.contains(pattern.getBinType()) ? List.<PackedItem>of() : pattern.getItems()) {
                fillEachBin(position, pattern.getCount(), item, zone);
            }
        }
    }

    /** A giver fills as many of the pattern's bins as it can in one step. */
    private void fillEachBin(int position, long ofPattern, PackedItem item, String zone) {
        long count = item.getQuantity() > 0 ? ofPattern : 0;
        int row = item.getIndex();
        long bin = 0;
        while (bin < count && giversOfRow.containsKey(row)) {
            BinInTransit giver = bestGiver(row, zone);
            Target target = new Target(position, bin, zone);
            long filled = Math.min(count - bin, giver.losses.getOrDefault(row, 0L) / item.getQuantity());
            if (filled > 0) {
                takeFrom(giver, row, filled * item.getQuantity());
                steps.add(step(row, item.getQuantity(), giver.type, target, filled));
            } else {
                long lacking = item.getQuantity() - deliver(row, item.getQuantity(), target);
                if (lacking > 0) {
                    starts.add(step(row, lacking, null, target, 1));
                }
            }
            bin += Math.max(1, filled);
        }
        if (bin < count) {
            starts.add(step(row, item.getQuantity(), null, new Target(position, bin, zone), count - bin));
        }
    }

    private void leaveOutWhatNoBinGains() {
        Map<Integer, Long> surplus = new LinkedHashMap<>();
        bins.forEach(bin -> bin.losses.forEach((row, pieces) -> surplus.merge(row, pieces, Long::sum)));
        bins.forEach(bin ->
                bin.gains.forEach((row, pieces) -> surplus.computeIfPresent(row, (unused, sum) -> sum - pieces)));
        surplus.forEach((row, pieces) -> deliver(row, pieces, null));
    }

    private void serveIfRoomy(BinInTransit bin) {
        if (bin.takesAllGains()) {
            wantedGains(bin, Integer.MAX_VALUE).forEach(row -> serve(bin, row, bin.gains.getOrDefault(row, 0L)));
        } else {
            crowded.add(bin);
        }
    }

    private void serveOneGain(BinInTransit bin) {
        List<Integer> fitting = wantedGains(bin, MOST_ROWS_COMPARED).stream()
                .filter(row -> bin.fitting(row) >= (partialStepsLeft > 0 ? 1 : bin.gains.getOrDefault(row, 0L)))
                .toList();
        // A stopped piece frees no room as it moves, so it waits while another can use the room.
        List<Integer> freeing =
                fitting.stream().filter(giversOfRow::containsKey).toList();
        List<Integer> rows = freeing.isEmpty() ? fitting : freeing;
        if (!rows.isEmpty()) {
            int row = rows.get(random.nextInt(rows.size()));
            partialStepsLeft--;
            serve(bin, row, random.nextInt(4) == 0 && partialStepsLeft > 0 ? 1 : bin.fitting(row));
            changed.add(bin);
        }
    }

    /** Up to that many of the gains that a held piece could fill. They take turns. The others are left to new pieces. */
    private List<Integer> wantedGains(BinInTransit bin, int most) {
        List<Integer> rows = new ArrayList<>();
        while (rows.size() < most && !bin.turns.isEmpty()) {
            int row = bin.turns.remove();
            if (bin.gains.containsKey(row) && (giversOfRow.containsKey(row) || stoppedOfRow.containsKey(row))) {
                rows.add(row);
            }
        }
        bin.turns.addAll(rows);
        work += 1 + rows.size();
        return rows;
    }

    private void serve(BinInTransit bin, int row, long pieces) {
        bin.gain(row, deliver(row, pieces, targetOf(bin)));
    }

    /** Finds givers for up to the wanted pieces, and lists their steps. Returns how many it found. Stopped pieces come last, since they hold no room. */
    private long deliver(int row, long wanted, @Nullable Target target) {
        long left = wanted;
        while (left > 0 && giversOfRow.containsKey(row)) {
            BinInTransit giver = bestGiver(row, target == null ? null : target.zone());
            long pieces = takeFrom(giver, row, left);
            steps.add(step(row, pieces, giver.type, target, 1));
            left -= pieces;
        }
        long restarted = Math.min(left, stoppedOfRow.getOrDefault(row, 0L));
        if (restarted > 0) {
            Contents.add(stoppedOfRow, row, -restarted);
            steps.add(step(row, restarted, null, target, 1));
        }
        return wanted - left + Math.max(0, restarted);
    }

    /** One of the same zone, and then one that needs the room. */
    private BinInTransit bestGiver(int row, @Nullable String zone) {
        return giversOfRow.getOrDefault(row, Set.of()).stream()
                .limit(MOST_GIVERS_COMPARED)
                .min(Comparator.comparing((BinInTransit bin) -> !bin.zone().equals(zone))
                        .thenComparing(bin -> bin.gains.isEmpty()))
                .orElseThrow();
    }

    /** Returns how many pieces it gives. */
    private long takeFrom(BinInTransit giver, int row, long most) {
        long pieces = Math.min(most, giver.losses.getOrDefault(row, 0L));
        giver.lose(row, pieces);
        changed.add(giver);
        if (!giver.losses.containsKey(row)) {
            giversOfRow.computeIfPresent(
                    row, (unused, givers) -> givers.remove(giver) && givers.isEmpty() ? null : givers);
        }
        return pieces;
    }

    private void stopOneOf(BinInTransit bin) {
        int row = elementAt(bin.losses.keySet(), random.nextInt(Math.min(MOST_ROWS_COMPARED, bin.losses.size())));
        long pieces = takeFrom(bin, row, partialStepsLeft-- > 0 ? 1 : Long.MAX_VALUE);
        steps.add(step(row, pieces, bin.type, null, 1));
        Contents.add(stoppedOfRow, row, pieces);
        restarts += pieces;
    }

    private Step step(int row, long pieces, @Nullable Integer from, @Nullable Target target, long count) {
        return new Step(
                from == null ? Action.START : target == null ? Action.STOP : Action.MOVE,
                row,
                request.getItems().get(row).getId(),
                pieces,
                from,
                target == null ? null : (Integer) target.pattern(),
                target == null ? null : (Long) target.bin(),
                count,
                0);
    }

    private static Target targetOf(BinInTransit bin) {
        return new Target(bin.pattern, 0, bin.zone());
    }

    private static BinInTransit removeOne(Set<BinInTransit> bins, int position) {
        BinInTransit bin = elementAt(bins, position);
        bins.remove(bin);
        return bin;
    }

    private static <T> T elementAt(Set<T> set, int position) {
        return set.stream().skip(position).findFirst().orElseThrow();
    }
}
