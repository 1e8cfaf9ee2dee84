package io.heopack.schemas.moves;

import io.heopack.avro.Action;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@link Steps} that concern held pieces, as moves: a stop and the start that follows it are one. */
public final class Moves {
    private final int[] typeOfPattern;
    private final MoveSequence moves = new MoveSequence();

    /** For each row, the pieces that start, and the stops of those of them that were held. */
    private final Map<Integer, Long> starting = new HashMap<>();

    private final Map<Integer, Deque<Move>> stopped = new HashMap<>();

    private Moves(PackingResult result) {
        typeOfPattern = Steps.typesOf(result);
    }

    /**
     * The moves, in the order of the result's steps, or of those that it would have. Some may be marked as needing a stop first. New pieces are placed after all moves, and are
     * not listed. There are none without a packing.
     */
    public static MoveSequence of(PackingRequest request, PackingResult result) {
        List<Step> steps = result.getSteps().isEmpty() ? Steps.of(request, result) : result.getSteps();
        Moves list = new Moves(result);
        steps.stream()
                .filter(step -> step.getAction() == Action.START)
                .forEach(step -> Contents.add(list.starting, step.getIndex(), step.getQuantity() * step.getBins()));
        for (Step step : steps) {
            switch (step.getAction()) {
                case MOVE -> list.add(step, step.getQuantity(), step.getFrom(), false);
                case STOP -> list.stop(step);
                case START -> list.restart(step);
            }
        }
        return list.moves;
    }

    /** The pieces that no start waits for are left out. */
    private void stop(Step step) {
        int row = step.getIndex();
        long restarted = Math.min(step.getQuantity(), starting.getOrDefault(row, 0L));
        Contents.add(starting, row, -restarted);
        if (restarted > 0) {
            stopped.computeIfAbsent(row, unused -> new ArrayDeque<>()).add(waiting(row, restarted, step.getFrom()));
        }
        if (restarted < step.getQuantity()) {
            moves.addRun(
                    new Move(row, step.getQuantity() - restarted, step.getFrom(), Move.NOWHERE, Move.NOWHERE, 0, false),
                    1,
                    step.getWave());
        }
    }

    /** Only a bin that holds pieces waits for a stop, so such a step concerns one bin. */
    private void restart(Step step) {
        Deque<Move> waiting = stopped.getOrDefault(step.getIndex(), new ArrayDeque<>(0));
        for (long left = step.getQuantity(); left > 0 && !waiting.isEmpty(); ) {
            Move first = waiting.remove();
            long pieces = Math.min(left, first.quantity());
            if (pieces < first.quantity()) {
                waiting.push(waiting(first.index(), first.quantity() - pieces, first.from()));
            }
            add(step, pieces, first.from(), true);
            left -= pieces;
        }
    }

    private void add(Step step, long pieces, int from, boolean stopFirst) {
        moves.addRun(
                new Move(
                        step.getIndex(),
                        pieces,
                        from,
                        typeOfPattern[step.getPattern()],
                        step.getPattern(),
                        step.getBin(),
                        stopFirst),
                step.getBins(),
                step.getWave());
    }

    private static Move waiting(int row, long pieces, int from) {
        return new Move(row, pieces, from, Move.NOWHERE, Move.NOWHERE, 0, true);
    }
}
