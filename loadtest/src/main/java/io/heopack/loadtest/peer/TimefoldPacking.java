package io.heopack.loadtest.peer;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Timefold's default local search with an incremental score: no overload, then few bins, then uneven loads, which gives
 * the search a slope. It stops at the total-size bound.
 */
@PlanningSolution
@SuppressWarnings("NullAway.Init")
public class TimefoldPacking {
    @ValueRangeProvider
    List<Integer> bins;

    @PlanningEntityCollectionProperty
    List<Piece> pieces;

    @PlanningScore
    HardMediumSoftLongScore score;

    long capacity;

    /** One piece and its bin. */
    @PlanningEntity
    public static class Piece {
        @PlanningVariable
        Integer bin;

        long size;
    }

    static Peer.Answer improve(FirstFit start, Instant end) {
        TimefoldPacking packing = new TimefoldPacking();
        packing.capacity = start.capacity;
        packing.bins = IntStream.range(0, start.bins).boxed().toList();
        packing.pieces = new ArrayList<>();
        for (int at = 0; at < start.sizes.length; at++) {
            Piece piece = new Piece();
            piece.size = start.sizes[at];
            piece.bin = packing.bins.get(start.binOf[at]);
            packing.pieces.add(piece);
        }
        SolverConfig config = new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withSolutionClass(TimefoldPacking.class)
                .withEntityClasses(Piece.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(Scoring.class))
                .withTerminationConfig(new TerminationConfig()
                        .withSpentLimit(FirstFit.timeLeft(end))
                        .withBestScoreLimit("0hard/-" + start.bound + "medium/0soft"));
        HardMediumSoftLongScore best =
                SolverFactory.<TimefoldPacking>create(config).buildSolver().solve(packing).score;
        return new Peer.Answer(best.isFeasible() ? -best.mediumScore() : Peer.NONE, 0);
    }

    /** Keeps the score in constant time for each move. */
    public static class Scoring implements IncrementalScoreCalculator<TimefoldPacking, HardMediumSoftLongScore> {
        private long[] loads;
        private long capacity;
        private long overload;
        private long used;
        private long squares;

        @Override
        public void resetWorkingSolution(TimefoldPacking packing) {
            loads = new long[packing.bins.size()];
            capacity = packing.capacity;
            overload = 0;
            used = 0;
            squares = 0;
            packing.pieces.forEach(piece -> shift(piece, 1));
        }

        @Override
        public void beforeVariableChanged(Object piece, String variable) {
            shift(piece, -1);
        }

        @Override
        public void afterVariableChanged(Object piece, String variable) {
            shift(piece, 1);
        }

        @Override
        public void beforeEntityAdded(Object piece) {}

        @Override
        public void afterEntityAdded(Object piece) {
            shift(piece, 1);
        }

        @Override
        public void beforeEntityRemoved(Object piece) {
            shift(piece, -1);
        }

        @Override
        public void afterEntityRemoved(Object piece) {}

        @Override
        public HardMediumSoftLongScore calculateScore() {
            return HardMediumSoftLongScore.of(-overload, -used, squares);
        }

        private void shift(Object entity, int sign) {
            Piece piece = (Piece) entity;
            long before = loads[piece.bin];
            long after = before + sign * piece.size;
            loads[piece.bin] = after;
            overload += Math.max(0, after - capacity) - Math.max(0, before - capacity);
            used += Long.signum(after) - Long.signum(before);
            squares += after * after - before * before;
        }
    }
}
