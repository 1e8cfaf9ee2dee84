package io.heopack.engine.goal;

import io.heopack.engine.pricing.Pattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Some patterns of a plan, with all their bins, that are to be cut again. */
final class PatternWindow {
    private static final int CONTENDERS = 6;

    final List<PatternCounts.PatternCount> members = new ArrayList<>();

    private final Map<Integer, Long> pieces = new TreeMap<>();
    private final PatternCounts working;
    private final SplittableRandom random;
    private long work;

    private PatternWindow(PatternCounts working, SplittableRandom random) {
        this.working = working;
        this.random = random;
    }

    /** Up to that many patterns of one type, with many classes in common. */
    static PatternWindow ofNeighbours(PatternCounts working, int size, SplittableRandom random) {
        PatternWindow window = new PatternWindow(working, random);
        window.add(working.get(random.nextInt(working.count())));
        for (int tries = 0; window.members.size() < size && tries < 2 * size; tries++) {
            PatternCounts.PatternCount next = window.neighbour();
            if (!window.members.contains(next)
                    && next.type() == window.members.get(0).type()) {
                window.add(next);
            }
        }
        return window;
    }

    /** That many patterns, mostly those with few bins. */
    static PatternWindow ofShortRuns(PatternCounts working, int size, SplittableRandom random) {
        PatternWindow window = new PatternWindow(working, random);
        double[] keys = IntStream.range(0, working.count())
                .mapToDouble(at -> random.nextDouble() * working.get(at).count)
                .toArray();
        IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> keys[at]))
                .limit(size)
                .forEach(at -> window.add(working.get(at)));
        return window;
    }

    /** Its classes, in ascending order. */
    int[] items() {
        return pieces.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    long[] demands() {
        return pieces.values().stream().mapToLong(Long::longValue).toArray();
    }

    /** The work of drawing it. */
    long work() {
        return work;
    }

    void replaceBy(List<RepeatedPattern> others) {
        working.replace(
                members.stream()
                        .map(member -> new RepeatedPattern(member.pattern, member.count))
                        .toList(),
                others);
    }

    private void add(PatternCounts.PatternCount member) {
        members.add(member);
        for (int entry = 0; entry < member.pattern.entries(); entry++) {
            pieces.merge(member.pattern.item(entry), member.count * member.pattern.quantity(entry), Long::sum);
        }
        work += 200L * member.pattern.entries();
    }

    /** Of a few patterns, the one that brings the fewest new classes. */
    private PatternCounts.PatternCount neighbour() {
        PatternCounts.PatternCount best = members.get(0);
        long fewest = Long.MAX_VALUE;
        for (int tries = 1 + random.nextInt(CONTENDERS); tries > 0; tries--) {
            Pattern known = members.get(random.nextInt(members.size())).pattern;
            List<PatternCounts.PatternCount> holders = working.holding(known.item(random.nextInt(known.entries())));
            PatternCounts.PatternCount other = holders.size() > 1 && random.nextInt(3) > 0
                    ? holders.get(random.nextInt(holders.size()))
                    : working.get(random.nextInt(working.count()));
            long strangers = IntStream.range(0, other.pattern.entries())
                    .filter(entry -> !pieces.containsKey(other.pattern.item(entry)))
                    .count();
            work += 50L * other.pattern.entries();
            if (strangers < fewest && !members.contains(other)) {
                fewest = strangers;
                best = other;
            }
        }
        return best;
    }
}
