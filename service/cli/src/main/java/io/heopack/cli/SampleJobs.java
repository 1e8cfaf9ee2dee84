package io.heopack.cli;

import io.heopack.avro.BinType;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import java.util.List;
import java.util.SplittableRandom;

/** The demo's jobs, generated from a fixed seed. */
final class SampleJobs {
    /** A proof ends a job long before this, even on a slow machine that is still loading the service. */
    private static final long AMPLE_BUDGET_MS = 30_000;

    record Sample(String description, PackingRequest request) {}

    private SampleJobs() {}

    static List<Sample> all() {
        SplittableRandom random = new SplittableRandom(2009);
        return List.of(
                new Sample(
                        "500 parcels of 20 to 100 kg, in crates that take 150 kg:",
                        uniform("parcels", 500, 20, 100, 150, random).build()),
                new Sample("A cut list, with two bar lengths for sale, two free offcuts and a 4 mm kerf:", cutList()),
                new Sample(
                        "20,000 files onto 4.7 GB discs. Without a proof, a job improves until its 1 s budget ends:",
                        uniform("files", 20_000, 940_000_000, 2_350_000_000L, 4_700_000_000L, random)
                                .setTimeBudgetMs(1_000L)
                                .build()));
    }

    private static PackingRequest.Builder uniform(
            String id, int count, long least, long most, long capacity, SplittableRandom random) {
        return request(id, List.of(BinType.newBuilder().setCapacity(capacity).build()))
                .setItems(random.longs(count, least, most + 1)
                        .mapToObj(size -> new Item(size, 1L, ""))
                        .toList());
    }

    private static PackingRequest cutList() {
        List<BinType> stock = List.of(
                BinType.newBuilder()
                        .setCapacity(6_000)
                        .setCost(42L)
                        .setId("6 m bar")
                        .build(),
                BinType.newBuilder()
                        .setCapacity(4_000)
                        .setCost(30L)
                        .setId("4 m bar")
                        .build(),
                BinType.newBuilder()
                        .setCapacity(1_900)
                        .setCost(0L)
                        .setStock(2L)
                        .setId("offcut")
                        .build());
        return request("window-frames", stock)
                .setKerf(4)
                .setItems(List.of(
                        new Item(2_150L, 14L, "jamb"),
                        new Item(1_240L, 22L, "head"),
                        new Item(880L, 17L, "sill"),
                        new Item(465L, 30L, "bar")))
                .build();
    }

    private static PackingRequest.Builder request(String id, List<BinType> types) {
        return PackingRequest.newBuilder()
                .setRequestId(id)
                .setBinTypes(types)
                .setSeed(1L)
                .setTimeBudgetMs(AMPLE_BUDGET_MS);
    }
}
