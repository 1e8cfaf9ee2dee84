package io.heopack.schemas.moves;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Moves in their order. Equal moves into neighbouring bins of one pattern are held as one run, so that a billion of them take no more room than one.
 * Callers cannot change it.
 */
public final class MoveSequence extends AbstractList<Move> implements RandomAccess {
    private final List<Move> firstOfRun = new ArrayList<>();

    /** For each run, the number of moves up to its end. */
    private final List<Integer> ends = new ArrayList<>();

    private final List<Integer> waves = new ArrayList<>();

    MoveSequence() {}

    /** The sum of something that does not depend on a move's {@link Move#bin}. */
    public long total(ToLongFunction<Move> ofMove) {
        return IntStream.range(0, ends.size())
                .mapToLong(run -> ofMove.applyAsLong(firstOfRun.get(run)) * (ends.get(run) - startOf(run)))
                .sum();
    }

    /** The pieces that must be stopped before the first move. */
    public long stoppedPieces() {
        return total(move -> move.stopFirst() ? move.quantity() : 0);
    }

    /** The moves that need such a stop. */
    public List<Move> stopped() {
        return firstOfRun.stream().filter(Move::stopFirst).toList();
    }

    /** The wave in which the pieces of the move at that position arrive, or are left out. */
    public int waveOf(int step) {
        return waves.get(runOf(step));
    }

    @Override
    public Move get(int step) {
        int run = runOf(step);
        Move first = firstOfRun.get(run);
        return new Move(
                first.index(),
                first.quantity(),
                first.from(),
                first.to(),
                first.pattern(),
                first.bin() + step - startOf(run),
                first.stopFirst());
    }

    @Override
    public int size() {
        return startOf(ends.size());
    }

    /** Adds that move for each of that many bins, from its own on. Each move has a piece, and a job has no more pieces than an int counts. */
    void addRun(Move first, long bins, int wave) {
        waves.add(wave);
        firstOfRun.add(first);
        ends.add(Math.toIntExact(size() + bins));
    }

    private int runOf(int step) {
        int found = Collections.binarySearch(ends, Objects.checkIndex(step, size()));
        return found >= 0 ? found + 1 : -found - 1;
    }

    private int startOf(int run) {
        return run == 0 ? 0 : ends.get(run - 1);
    }
}
