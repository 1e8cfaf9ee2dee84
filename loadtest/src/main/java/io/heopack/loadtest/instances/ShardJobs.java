package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Balances of several resources, over bins that hold all pieces already. */
public final class ShardJobs {
    private static final List<String> FURTHER = List.of("network", "cpu");
    private static final int ZONES = 3;

    private ShardJobs() {}

    /** The job with that peak as its goal, and no limit on moves. */
    public static Problem evenEnough(Problem job, long peak) {
        Draft draft = new Draft(job);
        draft.options.maxMoves(Long.MAX_VALUE).evenEnough(peak);
        return draft.build();
    }

    /** The job where a move costs the piece's size. */
    public static Problem movingBytes(Problem job) {
        Draft draft = new Draft(job);
        draft.rows.replaceAll(row -> row.withMoveCost(row.size()));
        return draft.build();
    }

    /** Partitions with a replica in each zone and log-normal uses. They lie at random on nine tenths of the bins, and a tenth of the pieces may move. */
    public static Problem generated(int bins, int pieces, long seed) {
        Random random = new Random(seed);
        Problem.Builder job = Problem.builder()
                .objective(Objective.BALANCE)
                .balanced(Problem.SIZE, FURTHER.get(0), FURTHER.get(1))
                .maxMoves(pieces / 10);
        List<List<Held>> holds =
                Stream.<List<Held>>generate(ArrayList::new).limit(bins).toList();
        for (int row = 0; row < pieces / ZONES; row++) {
            ItemRow item = ItemRow.of(useFrom(random), ZONES).withMaxPerZone(1);
            for (String resource : FURTHER) {
                item = item.using(resource, useFrom(random));
            }
            job.addItem(item);
            for (int zone = 0; zone < ZONES; zone++) {
                holds.get(ZONES * random.nextInt(bins * 9 / 10 / ZONES) + zone).add(new Held(row, 1, false));
            }
        }
        long limit = 10_000L * pieces / bins;
        for (int bin = 0; bin < bins; bin++) {
            job.addBinType(BinType.ofCapacity(limit)
                    .withLimit(FURTHER.get(0), limit)
                    .withLimit(FURTHER.get(1), limit)
                    .withStock(1)
                    .inZone("zone-" + bin % ZONES)
                    .holding(holds.get(bin).toArray(Held[]::new)));
        }
        return job.build();
    }

    private static long useFrom(Random random) {
        return Math.round(1_000 * Math.exp(Math.min(3.5, 1.2 * random.nextGaussian())));
    }
}
