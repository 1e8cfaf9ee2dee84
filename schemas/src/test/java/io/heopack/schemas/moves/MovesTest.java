package io.heopack.schemas.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.heopack.avro.Action;
import io.heopack.avro.BinType;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Step;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class MovesTest {
    private static final long CAPACITY = 10;

    @Test
    void aPieceWaitsUntilItsBinHasRoom() {
        long[] sizes = {6, 6};
        List<Move> moves = Moves.of(request(sizes, new int[] {0, 1}, 3), result(new int[] {1, 2}, 3));

        assertThat(moves).containsExactly(new Move(1, 1, 1, 2, 1, 0, false), new Move(0, 1, 0, 1, 0, 0, false));
    }

    @Test
    void ofTwoPiecesThatSwapFullBinsOneMustStop() {
        List<Move> moves = Moves.of(request(new long[] {6, 7}, new int[] {0, 1}, 2), result(new int[] {1, 0}, 2));

        assertThat(moves).extracting(Move::stopFirst).containsExactly(false, true);
    }

    @Test
    void aStopIsAStepOfItsOwnAndEachStepWaitsForItsRoomInAWave() {
        List<Step> steps =
                Steps.of(request(new long[] {6, 6, 1}, new int[] {0, 1, -1}, 3), result(new int[] {1, 0, 2}, 3));

        assertThat(steps)
                .extracting(Step::getAction, Step::getWave)
                .containsExactly(
                        tuple(Action.STOP, 0), tuple(Action.START, 0), tuple(Action.MOVE, 1), tuple(Action.START, 2));
        assertThat(steps.get(0))
                .extracting(Step::getPattern, Step::getBin, Step::getBins)
                .containsExactly(null, null, 1L);
        assertThat(steps.get(1))
                .extracting(Step::getIndex, Step::getFrom, Step::getPattern)
                .containsExactly(2, null, 2);
    }

    /** The service's results make a pattern anew each time, at the cost of all its items. */
    @Test
    void aPatternIsNotAskedForWithEveryStep() {
        int[] places = new int[10];
        long[] sizes = LongStream.generate(() -> 1).limit(places.length).toArray();
        assertThat(timesAsked(sizes, places)).isEqualTo(timesAsked(new long[] {1}, new int[1]));
    }

    /** All pieces move from the first bin to the second. */
    private static int timesAsked(long[] sizes, int[] places) {
        PackingResult result = result(IntStream.of(places).map(place -> 1).toArray(), 2);
        List<Pattern> patterns = result.getPatterns();
        AtomicInteger asked = new AtomicInteger();
        result.setPatterns(new AbstractList<>() {
            @Override
            public Pattern get(int at) {
                asked.incrementAndGet();
                return patterns.get(at);
            }

            @Override
            public int size() {
                return patterns.size();
            }
        });
        assertThat(Moves.of(request(sizes, places, 2), result)).hasSize(sizes.length);
        return asked.get();
    }

    @Test
    void aPieceThatIsLeftOutGoesNowhereAndANewOneIsNoMove() {
        List<Move> moves = Moves.of(request(new long[] {6, 7}, new int[] {0, -1}, 1), result(new int[] {-1, 0}, 1));

        assertThat(moves).containsExactly(new Move(0, 1, 0, Move.NOWHERE, Move.NOWHERE, 0, false));
    }

    @Test
    void aPieceDoesNotJoinOneThatItConflictsWith() {
        PackingRequest request = request(new long[] {1, 1}, new int[] {0, 1}, 2);
        request.setConflicts(List.of(List.of(0, 1)));

        assertThat(Moves.of(request, result(new int[] {1, 0}, 2)))
                .filteredOn(Move::stopFirst)
                .hasSize(1);
    }

    @Test
    void noBinIsOverloadedOnTheWayAndAStopIsMarkedOnlyWhereNoOrderExists() {
        SplittableRandom random = new SplittableRandom(1);
        int needingAStop = 0;
        for (int trial = 0; trial < 1_500; trial++) {
            long[] sizes = random.longs(8, 1, 7).toArray();
            int[] before = somePlaces(sizes, random);
            int[] after = somePlaces(sizes, random);

            List<Move> moves = Moves.of(request(sizes, before, 4), result(after, 4));

            int[] now = before.clone();
            moves.stream().filter(Move::stopFirst).forEach(move -> now[move.index()] = -1);
            for (Move move : moves) {
                assertThat(move.from()).isEqualTo(before[move.index()]).isNotEqualTo(move.to());
                now[move.index()] = move.to();
                assertThat(move.to() < 0 || loadOf(move.to(), sizes, now) <= CAPACITY)
                        .isTrue();
            }
            assertThat(IntStream.range(0, 8).allMatch(row -> before[row] < 0 || now[row] == after[row]))
                    .isTrue();
            boolean stops = moves.stream().anyMatch(Move::stopFirst);
            assertThat(stops).isEqualTo(!hasAnOrder(sizes, before.clone(), after));
            needingAStop += stops ? 1 : 0;
        }
        assertThat(needingAStop).isGreaterThan(50);
    }

    @Test
    void aBillionMovesAreListedWithoutHoldingThem() {
        long billion = 1_000_000_000;
        PackingRequest request = request(new long[] {1}, new int[] {0}, 2);
        request.getItems().get(0).setQuantity(billion);
        request.getBinTypes().get(0).getHolds().get(0).setQuantity(billion);
        PackingResult result = result(new int[] {1}, 2);
        result.getPatterns().get(0).setCount(billion);

        MoveSequence moves = Moves.of(request, result);

        assertThat(moves.size()).isEqualTo(billion);
        assertThat(moves.total(Move::quantity)).isEqualTo(billion);
        assertThat(moves.get(999_999_999)).isEqualTo(new Move(0, 1, 0, 1, 0, 999_999_999, false));
    }

    @Test
    void aNewBinIsFilledFromTwoGiversWhereOneRunsOut() {
        PackingRequest request = request(new long[] {1}, new int[] {0}, 3);
        request.getBinTypes().subList(0, 2).forEach(type -> type.setHolds(List.of(new Held(0, 5L, false))));
        PackingResult result = new PackingResult();
        result.setPatterns(List.of(new Pattern(2, 5L, 0L, List.of(new PackedItem(0, "", 2L)), "", Map.of())));

        assertThat(Moves.of(request, result))
                .extracting(move -> move.quantity() + " into " + move.bin())
                .containsExactly("2 into 0", "2 into 1", "1 into 2", "1 into 2", "2 into 3", "2 into 4");
    }

    @Test
    void twoFullBinsSwapThousandsOfPiecesWithOneStopInLinearWork() {
        int pieces = 5_000;
        long[] sizes = LongStream.range(0, 2L * pieces).map(row -> 1).toArray();
        PackingRequest request = request(
                sizes, IntStream.range(0, 2 * pieces).map(row -> row % 2).toArray(), 2);
        request.getBinTypes().forEach(type -> type.setCapacity(pieces));
        PackingResult result =
                result(IntStream.range(0, 2 * pieces).map(row -> 1 - row % 2).toArray(), 2);
        StepOrder order = new StepOrder(Contents.Rules.of(request), result, new SplittableRandom(0));

        assertThat(Moves.of(request, result)).hasSize(2 * pieces);
        assertThat(order.restarts()).isOne();
        assertThat(order.work()).isLessThan(500L * pieces);
    }

    private static boolean hasAnOrder(long[] sizes, int[] now, int[] after) {
        int[] waiting = IntStream.range(0, now.length)
                .filter(row -> now[row] >= 0 && now[row] != after[row])
                .toArray();
        return waiting.length == 0
                || IntStream.of(waiting).anyMatch(row -> {
                    int[] next = now.clone();
                    next[row] = after[row];
                    return (after[row] < 0 || loadOf(after[row], sizes, next) <= CAPACITY)
                            && hasAnOrder(sizes, next, after);
                });
    }

    /** A piece that finds no bin in a few tries gets -1. */
    private static int[] somePlaces(long[] sizes, SplittableRandom random) {
        int[] places = new int[sizes.length];
        Arrays.fill(places, -1);
        for (int row = 0; row < sizes.length; row++) {
            long size = sizes[row];
            places[row] = random.ints(8, 0, 4)
                    .filter(bin -> loadOf(bin, sizes, places) + size <= CAPACITY)
                    .findFirst()
                    .orElse(-1);
        }
        return places;
    }

    private static long loadOf(int bin, long[] sizes, int[] places) {
        return rowsIn(bin, places).mapToLong(row -> sizes[row]).sum();
    }

    private static IntStream rowsIn(int bin, int[] places) {
        return IntStream.range(0, places.length).filter(row -> places[row] == bin);
    }

    private static PackingRequest request(long[] sizes, int[] places, int bins) {
        return PackingRequest.newBuilder()
                .setRequestId("moves")
                .setItems(LongStream.of(sizes)
                        .mapToObj(size -> new Item(size, 1L, ""))
                        .toList())
                .setBinTypes(IntStream.range(0, bins)
                        .mapToObj(bin -> BinType.newBuilder()
                                .setCapacity(CAPACITY)
                                .setHolds(rowsIn(bin, places)
                                        .mapToObj(row -> new Held(row, 1L, false))
                                        .toList())
                                .build())
                        .toList())
                .build();
    }

    private static PackingResult result(int[] places, int bins) {
        PackingResult result = new PackingResult();
        result.setPatterns(IntStream.range(0, bins)
                .mapToObj(bin -> new Pattern(
                        bin,
                        1L,
                        0L,
                        rowsIn(bin, places)
                                .mapToObj(row -> new PackedItem(row, "", 1L))
                                .toList(),
                        "",
                        Map.of()))
                .filter(pattern -> !pattern.getItems().isEmpty())
                .toList());
        return result;
    }
}
