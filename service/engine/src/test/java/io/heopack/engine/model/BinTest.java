package io.heopack.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BruteForce;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.rule.StuckPieces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The one answer to "may this piece join?" agrees with brute force. */
class BinTest {
    @Property(tries = 20_000, seed = "51")
    void aPieceMayJoinABinIfTheRulesAllowIt(@ForAll long seed) {
        Problem problem = MixedProblems.smallByCost(seed).build();
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        RowClasses classes = new RowClasses(problem, StuckPieces.none(problem), false, budget);
        Instance instance = classes.instance();
        SplittableRandom random = new SplittableRandom(seed);
        int type = random.nextInt(instance.typeCount());
        Bin model = new Bin(instance, type);
        List<Pieces> held = new ArrayList<>();

        List<Integer> rows = new ArrayList<>(IntStream.range(0, problem.rowCount())
                .boxed()
                .flatMap(row -> Collections.nCopies((int) problem.quantityToPack(row), row).stream())
                .toList());
        Collections.shuffle(rows, new java.util.Random(seed));

        for (int row : rows) {
            int item = classes.planOf(List.of(new PackedBins(type, 1, List.of(new Pieces(row, 1)))))
                    .item(0);
            held.add(new Pieces(row, 1));
            boolean mayJoin = BruteForce.accepts(problem, List.of(new PackedBins(type, 1, held)));

            assertThat(model.fitting(item, 1) > 0).isEqualTo(mayJoin);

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
