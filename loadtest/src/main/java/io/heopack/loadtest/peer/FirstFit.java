package io.heopack.loadtest.peer;

import io.heopack.engine.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** First Fit Decreasing and the total-size bound, which every peer starts from. */
final class FirstFit {
    final long capacity;

    /** One for each piece, heaviest first. */
    final long[] sizes;

    final int[] binOf;
    final int bins;
    final long bound;

    private FirstFit(Problem problem) {
        capacity = problem.largestCapacity();
        sizes = IntStream.range(0, problem.rowCount())
                .boxed()
                .flatMap(row -> Collections.nCopies((int) problem.quantity(row), problem.size(row)).stream())
                .sorted(Comparator.reverseOrder())
                .mapToLong(Long::longValue)
                .toArray();
        binOf = new int[sizes.length];
        long[] loads = new long[sizes.length];
        for (int piece = 0; piece < sizes.length; piece++) {
            while (loads[binOf[piece]] + sizes[piece] > capacity) {
                binOf[piece]++;
            }
            loads[binOf[piece]] += sizes[piece];
        }
        bins = Arrays.stream(binOf).max().orElse(-1) + 1;
        bound = (Arrays.stream(sizes).sum() + capacity - 1) / capacity;
    }

    /** A peer that is called only if the greedy packing misses the bound. It is told when its time is up. */
    static Peer unlessProven(BiFunction<FirstFit, Instant, Peer.Answer> improver) {
        return (problem, budget) -> {
            Instant end = Instant.now().plus(budget);
            FirstFit start = new FirstFit(problem);
            Peer.Answer found =
                    start.bins == start.bound ? new Peer.Answer(start.bins, start.bound) : improver.apply(start, end);
            long cost = Math.min(start.bins, found.cost());
            return new Peer.Answer(cost, Math.min(cost, Math.max(start.bound, found.bound())));
        };
    }

    static Duration timeLeft(Instant end) {
        return Duration.ofMillis(
                Math.max(1, Duration.between(Instant.now(), end).toMillis()));
    }
}
