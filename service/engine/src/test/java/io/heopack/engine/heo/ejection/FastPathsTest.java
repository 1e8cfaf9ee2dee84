package io.heopack.engine.heo.ejection;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BruteForce;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.presolve.RowClasses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The model of the rules agrees with brute force, and HEO's faster way to ask agrees with the model. */
class FastPathsTest {
    @Property(tries = 20_000, seed = "51")
    void aPieceMayJoinABinByEveryAccountOrByNone(@ForAll long seed) {
        Problem problem = MixedProblems.smallByCost(seed).build();
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        RowClasses classes = RowClasses.unmerged(problem, budget);
        Instance instance = classes.instance();
        SplittableRandom random = new SplittableRandom(seed);
        int type = random.nextInt(instance.typeCount());
        Bin model = new Bin(instance, 0);
        model.open(type);
        EjectionBins bins = new EjectionBins(instance);
        bins.load(Plan.empty(instance));
        EjectionBin fast = bins.open(type);
        Ejection ejection = new Ejection(bins, budget, random);
        List<Pieces> held = new ArrayList<>();

        List<Integer> rows = new ArrayList<>(IntStream.range(0, problem.rowCount())
                .boxed()
                .flatMap(row -> Collections.nCopies((int) problem.quantityToPack(row), row).stream())
                .toList());
        Collections.shuffle(rows, new java.util.Random(seed));
        int[] offered = new int[instance.classCount()];
        for (int row : rows) {
            int item = classes.planOf(List.of(new PackedBins(type, 1, List.of(new Pieces(row, 1)))))
                    .item(0);
            held.add(new Pieces(row, 1));
            boolean mayJoin = BruteForce.accepts(problem, List.of(new PackedBins(type, 1, held)));

            assertThat(model.fitting(item, 1) > 0).isEqualTo(mayJoin);
            assertThat(ejection.packIfItFits(bins.piecesOf[item][offered[item]++], fast))
                    .isEqualTo(mayJoin);
            if (mayJoin) {
                model.change(item, 1);
            } else {
                held.remove(held.size() - 1);
            }
        }
        for (int other = 0; other < instance.typeCount(); other++) {
            assertThat(model.wouldFit(other))
                    .isEqualTo(BruteForce.accepts(problem, List.of(new PackedBins(other, 1, held))));
        }
    }
}
