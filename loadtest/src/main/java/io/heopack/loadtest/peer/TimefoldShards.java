package io.heopack.loadtest.peer;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Timefold's default local search on {@link Shards}, with an incremental score: no broken rule, then the peak, then the squared loads, which gives the search a slope. */
@PlanningSolution
@SuppressWarnings("NullAway.Init")
public class TimefoldShards {
    @ValueRangeProvider
    List<Integer> bins;

    @PlanningEntityCollectionProperty
    List<TimefoldPacking.Piece> pieces;

    @PlanningScore
    HardMediumSoftLongScore score;

    Shards shards;

    static long improve(Shards shards, Instant end) {
        TimefoldShards start = new TimefoldShards();
        start.shards = shards;
        start.bins = IntStream.range(0, shards.zoneOf.length).boxed().toList();
        start.pieces = new ArrayList<>();
        for (int number = 0; number < shards.rowOf.length; number++) {
            TimefoldPacking.Piece piece = new TimefoldPacking.Piece();
            piece.number = number;
            piece.bin = start.bins.get(shards.binOf[number]);
            start.pieces.add(piece);
        }
        SolverConfig config = new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withSolutionClass(TimefoldShards.class)
                .withEntityClasses(TimefoldPacking.Piece.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(Scoring.class))
                .withTerminationSpentLimit(FirstFit.timeLeft(end));
        HardMediumSoftLongScore best =
                SolverFactory.<TimefoldShards>create(config).buildSolver().solve(start).score;
        return best.isFeasible() ? -best.mediumScore() : Peer.NONE;
    }

    /** Keeps the score up to date move by move. */
    public static class Scoring extends PieceScoring<TimefoldShards> {
        private Shards shards;
        private long[][] loads;
        private int[][] inZone;
        private long crowded;
        private long moves;
        private long squares;

        @Override
        public void resetWorkingSolution(TimefoldShards solution) {
            shards = solution.shards;
            loads = new long[shards.uses.length][shards.zoneOf.length];
            inZone = new int[shards.problem.rowCount()]
                    [Arrays.stream(shards.zoneOf).max().orElseThrow() + 1];
            crowded = 0;
            moves = 0;
            squares = 0;
            solution.pieces.forEach(piece -> shift(piece, 1));
        }

        @Override
        public HardMediumSoftLongScore calculateScore() {
            return HardMediumSoftLongScore.of(
                    -crowded - Math.max(0, moves - shards.problem.maxMoves()), -shards.costOf(loads), -squares);
        }

        @Override
        void shift(TimefoldPacking.Piece piece, int sign) {
            int row = shards.rowOf[piece.number];
            int bin = piece.bin;
            inZone[row][shards.zoneOf[bin]] += sign;
            crowded += inZone[row][shards.zoneOf[bin]] - Math.min(0, sign) > shards.problem.maxPerZone(row) ? sign : 0;
            moves += bin == shards.homeOf[piece.number] ? 0 : sign;
            for (int resource = 0; resource < loads.length; resource++) {
                squares -= squareOf(resource, bin);
                loads[resource][bin] += sign * shards.uses[resource][row];
                squares += squareOf(resource, bin);
            }
        }

        private long squareOf(int resource, int bin) {
            long load = (long) (loads[resource][bin] * shards.slopes[resource][bin]);
            return load * load;
        }
    }
}
