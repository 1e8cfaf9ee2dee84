package io.heopack.engine.completion;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BruteForce;
import io.heopack.engine.JobControl;
import io.heopack.engine.MixedProblems;
import io.heopack.engine.Problem;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.presolve.RowClasses;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BinCompletionTest {
    /** Bins cut into pieces, of which some then trade a unit: about half of these still fit. */
    @Property(tries = 15_000, seed = "1")
    void tightProblemsAreAnsweredAsByBruteForce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int capacity = random.nextInt(8, random.nextBoolean() ? 30 : 200);
        long[] sizes = IntStream.range(0, 3)
                .mapToObj(bin -> cut(capacity, random))
                .flatMapToLong(Arrays::stream)
                .toArray();
        for (int trades = random.nextInt(4); trades > 0; trades--) {
            sizes[random.nextInt(sizes.length)] += random.nextInt(3) == 0 ? 0 : 1;
            sizes[random.nextInt(sizes.length)] -= 1;
        }
        check(Problem.classic(
                capacity,
                Arrays.stream(sizes)
                        .map(size -> Math.max(1, Math.min(capacity, size)))
                        .toArray()));
    }

    /** Its swaps are unsound under any rule that binds, so it must decline those problems or be right on them. */
    @Property(tries = 10_000, seed = "2")
    void andSoIsEveryProblemThatItTakesOn(@ForAll long seed) {
        check(RandomProblems.small(seed).build());
        check(MixedProblems.smallByCost(seed).build());
    }

    private static long[] cut(int capacity, SplittableRandom random) {
        long[] ends = random.longs(1, capacity)
                .distinct()
                .limit(random.nextInt(1, 4))
                .sorted()
                .toArray();
        return IntStream.rangeClosed(0, ends.length)
                .mapToLong(at -> (at == ends.length ? capacity : ends[at]) - (at == 0 ? 0 : ends[at - 1]))
                .toArray();
    }

    private static void check(Problem problem) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        RowClasses classes = new RowClasses(problem, budget);
        Instance instance = classes.instance();
        long optimum = BinCompletion.canHandle(instance) && instance.cost(0) == 1
                ? BruteForce.optimum(problem)
                : BruteForce.INFEASIBLE;
        if (optimum == BruteForce.INFEASIBLE) {
            return;
        }
        long fewest = LongStream.rangeClosed(0, instance.pieces())
                .filter(bins -> instance.units().outerCost(bins) == optimum)
                .findFirst()
                .orElseThrow();
        for (long bins = fewest - 1; bins <= fewest; bins++) {
            BinCompletion completion = new BinCompletion(instance, bins, budget);
            BinCompletion.Answer answer = completion.propagate();
            answer = answer == BinCompletion.Answer.OPEN ? completion.search(Long.MAX_VALUE) : answer;

            assertThat(answer)
                    .isNotEqualTo(bins == fewest ? BinCompletion.Answer.IMPOSSIBLE : BinCompletion.Answer.PACKED);
            if (answer == BinCompletion.Answer.PACKED) {
                assertThat(classes.packingOf(completion.fixedBins()).cost()).isEqualTo(optimum);
            }
        }
    }

    /** Two full bins by weight, but the 7 has no 3 to go with. */
    @Test
    void aPieceThatNothingCompletesRefutesTheBound() {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Instance instance = new RowClasses(Problem.classic(10, 7, 5, 4, 2, 2), budget).instance();

        assertThat(new BinCompletion(instance, 2, budget).propagate()).isEqualTo(BinCompletion.Answer.IMPOSSIBLE);
        assertThat(new BinCompletion(instance, 3, budget).propagate()).isNotEqualTo(BinCompletion.Answer.IMPOSSIBLE);
    }
}
