package io.heopack.schemas.moves;

import io.heopack.avro.Action;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Step;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each step the first wave in which its bin has room for it, whatever else that wave does. */
final class Waves {
    private final int[] typeOfPattern;
    private final Map<Integer, Bin> losingBins = new HashMap<>();
    private final Set<Integer> stoppedRows = new HashSet<>();

    private Waves(PackingResult result) {
        typeOfPattern = Steps.typesOf(result);
    }

    /** The steps must be in an order that works one at a time. They get their waves, and are returned by those. */
    static List<Step> sort(Contents.Rules rules, PackingResult result, List<Step> steps) {
        Waves waves = new Waves(result);
        Set<Integer> gaining = steps.stream()
                .filter(step -> step.getPattern() != null)
                .map(waves::targetOf)
                .collect(Collectors.toSet());
        steps.stream()
                .map(Step::getFrom)
                .filter(gaining::contains)
                .forEach(type ->
                        waves.losingBins.computeIfAbsent(type, unused -> new Bin(Contents.heldIn(rules, type))));
        steps.forEach(waves::place);
        return steps.stream()
                .sorted(Comparator.comparingInt(Step::getWave).thenComparing(step -> step.getAction() != Action.STOP))
                .toList();
    }

    /** A piece that is stopped starts in a later wave. A bin that loses nothing has room all along. */
    private void place(Step step) {
        Bin target = step.getPattern() == null ? null : losingBins.get(targetOf(step));
        int afterStops = step.getAction() == Action.START && stoppedRows.contains(step.getIndex()) ? 1 : 0;
        step.setWave(Math.max(afterStops, target == null ? 0 : target.makeRoomFor(step)));
        if (step.getAction() == Action.STOP) {
            stoppedRows.add(step.getIndex());
        }
        Bin source = losingBins.get(step.getFrom());
        if (source != null) {
            source.departures.add(step);
        }
    }

    private int targetOf(Step step) {
        return typeOfPattern[step.getPattern()];
    }

    /** A bin that gains and loses, with all its gains so far and only those of its losses that they have to wait for. */
    private static final class Bin {
        final Queue<Step> departures = new PriorityQueue<>(Comparator.comparingInt(Step::getWave));
        private final Contents contents;
        private int wave;

        Bin(Contents contents) {
            this.contents = contents;
        }

        /** Returns the first wave in which the step fits. */
        int makeRoomFor(Step step) {
            while (contents.roomFor(step.getIndex()) < step.getQuantity()) {
                Step departure = departures.remove();
                contents.change(departure.getIndex(), -departure.getQuantity() * departure.getBins());
                wave = Math.max(wave, departure.getWave() + 1);
            }
            contents.change(step.getIndex(), step.getQuantity());
            return wave;
        }
    }
}
