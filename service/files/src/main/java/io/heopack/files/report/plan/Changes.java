package io.heopack.files.report.plan;

import io.heopack.avro.Action;
import io.heopack.avro.Pattern;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.units.Units;
import io.heopack.schemas.moves.Move;
import io.heopack.schemas.moves.MoveSequence;
import io.heopack.schemas.moves.Moves;
import io.heopack.support.ComputedList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a result differs from what the request's bins hold now: the moves in their order, and what they save. */
public final class Changes {
    private final Solved solved;
    private final MoveSequence moves;
    private final Map<Integer, Pattern> patternOfExisting = new HashMap<>();
    /** For each pattern of bins that hold nothing now, how many bins of its type come before it. */
    private final long[] newBinsBefore;

    /** One step for one bin. A piece that needs a stop has two: the stop, and its start. */
    public record Line(Action action, Move move, int wave) {
        /** Whether it is a stop that a start follows. */
        public boolean pauses() {
            return action == Action.STOP && move.stopFirst();
        }
    }

    Changes(Solved solved) {
        this.solved = solved;
        moves = Moves.of(solved.request(), solved.result());
        List<Pattern> patterns = solved.result().getPatterns();
        newBinsBefore = new long[patterns.size()];
        Map<Integer, Long> binsOfType = new HashMap<>();
        for (int at = 0; at < patterns.size(); at++) {
            Pattern pattern = patterns.get(at);
            newBinsBefore[at] =
                    binsOfType.merge(pattern.getBinType(), pattern.getCount(), Long::sum) - pattern.getCount();
            if (!solved.type(pattern.getBinType()).getHolds().isEmpty()) {
                patternOfExisting.put(pattern.getBinType(), pattern);
            }
        }
    }

    static boolean applyTo(Solved solved) {
        return solved.result().getError() == null
                && solved.request().getBinTypes().stream()
                        .anyMatch(type -> !type.getHolds().isEmpty());
    }

    /** The steps for the held pieces, in their order. New pieces are placed afterwards. */
    public List<Line> lines() {
        List<Move> stopped = moves.stopped();
        return new ComputedList<>(
                stopped.size() + moves.size(),
                at -> at < stopped.size() ? new Line(Action.STOP, stopped.get(at), 0) : lineOf(at - stopped.size()));
    }

    private Line lineOf(int at) {
        Move move = moves.get(at);
        Action action = move.stopFirst() ? Action.START : move.to() == Move.NOWHERE ? Action.STOP : Action.MOVE;
        return new Line(action, move, moves.waveOf(at));
    }

    /** Empty for a start. */
    public String sourceOf(Line line) {
        return line.action() == Action.START ? "" : solved.binName(line.move().from());
    }

    /** The types that hold pieces now. */
    private IntStream existing() {
        return IntStream.range(0, solved.request().getBinTypes().size())
                .filter(type -> !solved.type(type).getHolds().isEmpty());
    }

    /** The patterns of bins that hold nothing now. */
    public List<Pattern> ofEmptyBins() {
        return solved.result().getPatterns().stream()
                .filter(pattern -> solved.type(pattern.getBinType()).getHolds().isEmpty())
                .toList();
    }

    /** What an existing bin holds in the result, by row; nothing if it is emptied. */
    public List<Layouts.Part> after(int type) {
        Pattern pattern = patternOfExisting.get(type);
        return pattern == null ? List.of() : partsOf(pattern);
    }

    public static List<Layouts.Part> partsOf(Pattern pattern) {
        return Layouts.Part.merged(
                pattern.getItems().stream().map(item -> new Layouts.Part(item.getIndex(), item.getQuantity())));
    }

    /** The existing bins whose contents change. */
    public List<Integer> changed() {
        return existing()
                .filter(type -> !solved.heldIn(type).equals(after(type)))
                .boxed()
                .toList();
    }

    /** How many empty bins of each type the plan fills. */
    public Map<Integer, Long> emptyBinsByType() {
        return ofEmptyBins().stream()
                .collect(Collectors.groupingBy(
                        Pattern::getBinType, TreeMap::new, Collectors.summingLong(Pattern::getCount)));
    }

    /** A type with several bins has them numbered, in the order of the result's patterns. */
    public String targetOf(Line line) {
        Move move = line.move();
        if (line.action() == Action.STOP) {
            return "";
        }
        return solved.binName(move.to())
                + (Objects.equals(solved.stock(move.to()), 1L)
                        ? ""
                        : " #" + (newBinsBefore[move.pattern()] + move.bin() + 1));
    }

    /** Such as "2 x web (500): node-1 to node-4". */
    public String describe(Line line) {
        return solved.itemLabel(line.move().index(), line.move().quantity()) + ": "
                + switch (line.action()) {
                    case MOVE -> sourceOf(line) + " to " + targetOf(line);
                    case STOP -> line.pauses() ? "stop on " + sourceOf(line) : sourceOf(line) + ", left out";
                    case START -> "start again on " + targetOf(line);
                };
    }

    /** One or two sentences on the moves, and on the bins before and after. */
    public String summary() {
        long pieces = moves.total(Move::quantity);
        long stopped = moves.stoppedPieces();
        String counts = ReadingReport.count(pieces, "move")
                + (stopped > 0 ? ", " + stopped + " with a stop" : "") + "; "
                + ReadingReport.count(existing().count(), "bin") + " in use before, and "
                + solved.result().getBinCount() + " after.";
        if (!solved.units().balanced()) {
            return solved.hasPrices() ? counts + " " + saving() : counts;
        }
        return costOfMoves() == 0
                ? counts
                : counts + " The moves cost " + solved.units().moveCost().show(costOfMoves()) + ".";
    }

    public long costOfMoves() {
        return moves.total(move -> move.quantity() * solved.item(move.index()).getMoveCost());
    }

    private String saving() {
        long before = existing()
                .mapToLong(
                        type -> solved.costOf(type, solved.heldIn(type).stream().map(Layouts.Part::row)))
                .sum();
        long after = solved.costOfBins();
        long ofMoves = costOfMoves();
        Units units = solved.units();
        return "The bins cost " + units.showCost(after)
                + (after == before ? ", as before" : " instead of " + units.showCost(before))
                + (after < before ? ", which saves " + units.showCost(before - after) : "")
                + (ofMoves > 0 ? "; the moves cost " + units.showCost(ofMoves) : "") + ".";
    }
}
