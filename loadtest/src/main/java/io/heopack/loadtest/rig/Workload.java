package io.heopack.loadtest.rig;

import io.heopack.avro.Algorithm;
import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.engine.Problem;
import io.heopack.loadtest.instances.CutLists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded requests. Job n of a workload is always the same, so a result can be checked without keeping its request. */
public final class Workload {
    private static final int DISTINCT = 1_000;

    /** The jobs to send. */
    public enum Mix {
        /** 120 sizes from 20 to 100 in bins of 150, as in Falkenauer's smallest class. */
        EASY,
        /** Of 1,000 jobs: 900 easy, 60 of 500 items, 35 cut lists at 100 ms, and 5 that use all of 200 ms to 1 s. */
        MIXED
    }

    private final List<PackingRequest> templates = new ArrayList<>();

    public Workload(Mix mix, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int at = 0; at < DISTINCT; at++) {
            int kind = mix == Mix.EASY ? 0 : at * 37 % DISTINCT;
            if (kind < 960) {
                templates.add(classic("", 150, random.longs(kind < 900 ? 120 : 500, 20, 101), 1_000, random.nextInt()));
            } else if (kind < 995) {
                templates.add(cutList(CutLists.generate(random.nextLong())));
            } else {
                templates.add(unprovable("", Duration.ofMillis(200L * (kind - 994)), random.nextLong()));
            }
        }
    }

    /** Job n has the id {@code job-n}. */
    public PackingRequest request(long number) {
        PackingRequest template = templates.get((int) (number % DISTINCT));
        PackingRequest request = new PackingRequest();
        for (int field = 1; field < request.getSchema().getFields().size(); field++) {
            request.put(field, template.get(field));
        }
        request.setRequestId("job-" + number);
        return request;
    }

    /** Its optimum lies far above the only bounds that HEO alone has, so it uses its whole budget. */
    public static PackingRequest unprovable(String id, Duration budget, long seed) {
        PackingRequest request = classic(
                id, 1_000_000, new SplittableRandom(seed).longs(1_800, 260_000, 500_000), budget.toMillis(), seed);
        request.setAlgorithm(Algorithm.HEO);
        return request;
    }

    public static PackingRequest classic(String id, long capacity, LongStream sizes, long budgetMs, long seed) {
        return PackingRequest.newBuilder()
                .setRequestId(id)
                .setBinTypes(List.of(BinType.newBuilder().setCapacity(capacity).build()))
                .setItems(sizes.mapToObj(size -> new Item(size, 1L, "")).toList())
                .setTimeBudgetMs(budgetMs)
                .setSeed(seed)
                .build();
    }

    private static PackingRequest cutList(Problem problem) {
        PackingRequest request = classic("", 1, LongStream.empty(), 100, 1);
        request.setKerf(problem.kerf());
        request.setBinTypes(problem.binTypes().stream()
                .map(type -> BinType.newBuilder()
                        .setCapacity(type.capacity())
                        .setCost(type.cost())
                        .setStock(type.stock())
                        .build())
                .toList());
        request.setItems(IntStream.range(0, problem.rowCount())
                .mapToObj(row -> new Item(problem.size(row), problem.quantity(row), "cut " + row))
                .toList());
        return request;
    }
}
