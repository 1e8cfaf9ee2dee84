package io.heopack.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.Direct;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Problem;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Instance;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RelaxationTest {
    /** These sizes fill 300 bins exactly, and First Fit needs 350. */
    @Test
    void itsBinsAreSpreadOverTheZones() {
        Problem.Builder builder = Problem.builder();
        List.of("a", "b", "c")
                .forEach(zone ->
                        builder.addBinType(BinType.ofCapacity(10).withCost(1).inZone(zone)));
        builder.addItem(ItemRow.of(4, 300).withMaxPerZone(100))
                .addItem(ItemRow.of(3, 600).withMaxPerZone(200));

        Direct job = relaxedAlone(builder.build());

        assertThat(job.incumbent.cost()).isEqualTo(300);
        assertThat(job.incumbent.bound()).isEqualTo(300);
    }

    /** Ten bins each hold a piece of 4. Two pieces share a bin, so five bins stay at 100, and five pieces move at 30. */
    @Test
    void itsBoundCountsTheMovesThatEmptyABin() {
        Problem.Builder builder = Problem.builder().addItem(ItemRow.of(4, 10).withMoveCost(30));
        for (int bin = 0; bin < 10; bin++) {
            builder.addBinType(
                    new BinType(11, 100L, 1L, Map.of(), "", Set.of(), "", 0, List.of(new Held(0, 1, false))));
        }

        Direct job = relaxedAlone(builder.build());

        assertThat(job.instance.units().outerCost(job.incumbent.bound())).isEqualTo(650);
    }

    private static Direct relaxedAlone(Problem problem) {
        Direct job = new Direct(problem, 1);
        Stop.catching(job.incumbent, () -> {
            job.incumbent.offer(job.greedy(), Method.REPAIR);
            new Relaxation(job.context, new Shapes(job.instance), 0).advance(100_000_000);
        });
        return job;
    }

    @Test
    void aRuleOnAFewClassesIsRelaxedAndOneOnManyIsNot() {
        assertThat(isRelaxed(1)).isTrue();
        assertThat(isRelaxed(10)).isFalse();
    }

    private static boolean isRelaxed(int conflicts) {
        Problem.Builder builder = Problem.builder().addBinType(BinType.ofCapacity(100));
        IntStream.range(0, 20).forEach(row -> builder.addItem(20 + row, 3));
        IntStream.range(0, conflicts).forEach(pair -> builder.addConflict(2 * pair, 2 * pair + 1));
        Instance instance = new Direct(builder.build(), 1).instance;
        return Relaxation.appliesTo(instance, () -> new Shapes(instance));
    }
}
