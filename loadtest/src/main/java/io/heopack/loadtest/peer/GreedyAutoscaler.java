package io.heopack.loadtest.peer;

import io.heopack.engine.BinType;
import io.heopack.engine.Held;
import io.heopack.engine.PackedBins;
import io.heopack.engine.PackingCheck;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.loadtest.instances.GentleJobs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What a user could write for {@link GentleJobs}. Pods stay as far as an even spread allows, and the others go to the first node with room. Then it buys the node whose greedy
 * fill is worth most for its price, until all have a place. Last it empties the lightest nodes, as far as the budgets allow.
 */
public final class GreedyAutoscaler {
    private final Problem job;
    private final long[][] uses;
    private final double[] worth;
    private final List<Integer> largestFirst;
    private final List<Node> nodes = new ArrayList<>();

    /** For each row, the pods that each zone still wants. The key is null if any zone will do. */
    private final List<Map<@Nullable String, Long>> wanted = new ArrayList<>();

    private final long[] movesLeft;

    private final class Node {
        final int type;
        final String zone;
        final Map<Integer, Long> pods = new TreeMap<>();

        /** Also those that leave, since their room is not free before the others start. */
        final Map<Integer, Long> residents = new HashMap<>();

        final long[] room;

        Node(int type) {
            this.type = type;
            BinType bin = job.binTypes().get(type);
            zone = bin.zone();
            room = LongStream.concat(
                            LongStream.of(bin.capacity()),
                            job.resources().stream().mapToLong(bin::limit))
                    .toArray();
        }

        long fitting(int row, long most) {
            long count = Math.min(most, job.maxPerBin(row) - residents.getOrDefault(row, 0L));
            for (int resource = 0; resource < room.length && count > 0; resource++) {
                count = uses[row][resource] == 0 ? count : Math.min(count, room[resource] / uses[row][resource]);
            }
            return count > 0 && job.fits(row, type) ? count : 0;
        }

        void occupy(int row, long count) {
            residents.merge(row, count, Long::sum);
            Arrays.setAll(room, resource -> room[resource] - count * uses[row][resource]);
        }

        void add(int row, long count) {
            if (count != 0) {
                occupy(row, count);
                pods.merge(row, count, (had, more) -> had + more == 0 ? null : had + more);
            }
        }

        double worthForThePrice() {
            return pods.entrySet().stream()
                            .mapToDouble(each -> worth[each.getKey()] * each.getValue())
                            .sum()
                    / job.cost(type);
        }
    }

    private GreedyAutoscaler(Problem job) {
        this.job = job;
        uses = IntStream.range(0, job.rowCount())
                .mapToObj(row -> LongStream.concat(
                                LongStream.of(job.size(row)),
                                job.resources().stream().mapToLong(name -> job.use(row, name)))
                        .toArray())
                .toArray(long[][]::new);
        worth = IntStream.range(0, uses.length)
                .mapToDouble(row -> offers().filter(type -> job.fits(row, type))
                        .mapToDouble(type -> priceOfItsShare(row, type))
                        .min()
                        .orElse(0))
                .toArray();
        largestFirst = IntStream.range(0, uses.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -worth[row]))
                .toList();
        movesLeft = IntStream.range(0, uses.length).mapToLong(job::maxMoves).toArray();
        List<Map<String, Long>> held = GentleJobs.heldByZone(job);
        for (int row = 0; row < uses.length; row++) {
            wanted.add(new HashMap<>(GentleJobs.quotasOf(job, row, held.get(row))));
            if (wanted.get(row).isEmpty()) {
                wanted.get(row).put(null, job.quantity(row));
            }
        }
    }

    /** The cost of its plan, which has passed the engine's final check. */
    public static long costOf(Problem job) {
        GreedyAutoscaler greedy = new GreedyAutoscaler(job);
        IntStream.range(0, job.binTypes().size())
                .filter(type -> !job.binTypes().get(type).holds().isEmpty())
                .forEach(greedy::keep);
        greedy.nodes.forEach(node -> greedy.take(greedy.filled(node), node));
        List<Node> running = List.copyOf(greedy.nodes);
        greedy.largestFirst.forEach(greedy::buyFor);
        running.stream()
                .sorted(Comparator.comparingDouble(Node::worthForThePrice))
                .toList()
                .forEach(greedy::tryToEmpty);
        return PackingCheck.costOf(
                job,
                greedy.nodes.stream()
                        .filter(node -> !node.pods.isEmpty())
                        .map(node -> new PackedBins(
                                node.type,
                                1,
                                node.pods.entrySet().stream()
                                        .map(each -> new Pieces(each.getKey(), each.getValue()))
                                        .toList()))
                        .toList());
    }

    private void keep(int type) {
        Node node = new Node(type);
        for (Held held : job.binTypes().get(type).holds()) {
            long kept = Math.min(held.quantity(), wantedIn(held.row(), node.zone));
            node.add(held.row(), kept);
            node.occupy(held.row(), held.quantity() - kept);
            take(Map.of(held.row(), kept), node);
            movesLeft[held.row()] -= held.quantity() - kept;
        }
        nodes.add(node);
    }

    private void buyFor(int row) {
        while (wanted.get(row).values().stream().anyMatch(pods -> pods > 0)) {
            Node best = offers().filter(type -> job.fits(row, type)
                            && wantedIn(row, job.binTypes().get(type).zone()) > 0)
                    .mapToObj(type -> {
                        Node node = new Node(type);
                        var unused = filled(node);
                        return node;
                    })
                    .filter(node -> node.pods.containsKey(row))
                    .max(Comparator.comparingDouble(Node::worthForThePrice))
                    .orElseThrow();
            take(best.pods, best);
            nodes.add(best);
        }
    }

    /** Adds the largest pods that are wanted and fit, and returns those. */
    private Map<Integer, Long> filled(Node node) {
        Map<Integer, Long> added = new HashMap<>();
        for (int row : largestFirst) {
            long count = node.fitting(row, wantedIn(row, node.zone));
            node.add(row, count);
            if (count > 0) {
                added.put(row, count);
            }
        }
        return added;
    }

    private void tryToEmpty(Node node) {
        Map<Integer, Long> pods = new TreeMap<>(node.pods);
        if (pods.keySet().stream().anyMatch(row -> pods.getOrDefault(row, 0L) > movesLeft[row])
                || pods.entrySet().stream()
                                .mapToLong(each -> each.getValue() * job.moveCost(each.getKey()))
                                .sum()
                        >= job.cost(node.type)) {
            return;
        }
        List<Runnable> undo = new ArrayList<>();
        for (Node other : nodes) {
            if (!other.equals(node) && !other.pods.isEmpty() && other.zone.equals(node.zone)) {
                pods.replaceAll((row, left) -> {
                    long count = other.fitting(row, left);
                    other.add(row, count);
                    undo.add(() -> other.add(row, -count));
                    return left - count;
                });
            }
        }
        if (pods.values().stream().anyMatch(left -> left > 0)) {
            undo.forEach(Runnable::run);
        } else {
            node.pods.forEach((row, count) -> movesLeft[row] -= count);
            node.pods.clear();
        }
    }

    private void take(Map<Integer, Long> pods, Node node) {
        pods.forEach((row, count) ->
                wanted.get(row).merge(wanted.get(row).containsKey(null) ? null : node.zone, -count, Long::sum));
    }

    private long wantedIn(int row, String zone) {
        return wanted.get(row).getOrDefault(zone, wanted.get(row).getOrDefault(null, 0L));
    }

    private IntStream offers() {
        return IntStream.range(0, job.binTypes().size()).filter(type -> job.stock(type) == Long.MAX_VALUE);
    }

    private double priceOfItsShare(int row, int type) {
        long[] room = new Node(type).room;
        return job.cost(type)
                * IntStream.range(0, room.length)
                        .mapToDouble(resource -> (double) uses[row][resource] / Math.max(1, room[resource]))
                        .max()
                        .orElseThrow();
    }
}
