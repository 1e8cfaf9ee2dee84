package io.heopack.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.JobControl;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.control.WorkBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SimplexTest {
    /** Feasible primal and dual solutions of equal value prove each other optimal. It takes hundreds of updates. */
    @Property(tries = 60, seed = "1")
    void everySolveEndsWithACertificate(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int rows = random.nextInt(1, 150);
        Simplex simplex = new Simplex(
                rows, 100, 4, new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE), random);
        List<int[]> columns = new ArrayList<>();
        double[] demands = new double[rows];
        BitSet banned = new BitSet();
        List<int[]> bases = new ArrayList<>();

        for (int round = 0; round < 6; round++) {
            for (int added = 0; added < rows; added++) {
                int[] column =
                        random.ints(random.nextInt(1, 7), 0, rows).distinct().toArray();
                columns.add(column);
                simplex.addColumn(
                        1,
                        column,
                        Arrays.stream(column).mapToDouble(row -> 1 + row % 2).toArray());
                int row = random.nextInt(rows);
                demands[row] = random.nextInt(20);
                simplex.setRightHandSide(row, demands[row]);
            }
            for (int column = 0; column < columns.size(); column++) {
                banned.set(column, random.nextInt(8) == 0);
                simplex.setBanned(simplex.firstColumn() + column, banned.get(column));
            }
            simplex.solveUnlessAbove(random.nextInt(20 * rows));
            simplex.solve();
            assertOptimal(simplex, columns, banned, demands);
            bases.add(simplex.basicColumns());
            if (random.nextBoolean()) {
                simplex.startFrom(bases.get(random.nextInt(bases.size())));
            }
        }
    }

    /** Each of the 20 rows takes a pivot, and adds 1 to the cost. */
    @Test
    void aSolveStopsSoonAfterItsCutoff() {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Simplex simplex = new Simplex(20, 1, 4, budget, new SplittableRandom(1));
        for (int row = 0; row < 20; row++) {
            simplex.addColumn(1, new int[] {row}, new double[] {1});
            simplex.setRightHandSide(row, 1);
        }

        assertThat(simplex.solveUnlessAbove(4.5)).isFalse();
        assertThat(simplex.objective()).isBetween(4.99, 5.01);
        assertThat(simplex.solveUnlessAbove(20.5)).isTrue();
        assertThat(simplex.objective()).isBetween(19.99, 20.01);
    }

    private static void assertOptimal(Simplex simplex, List<int[]> columns, BitSet banned, double[] demands) {
        double[] covered = new double[demands.length];
        Arrays.setAll(covered, row -> simplex.value(demands.length + row));
        double cost = 4 * Arrays.stream(covered).sum();
        for (int column = 0; column < columns.size(); column++) {
            double value = simplex.value(simplex.firstColumn() + column);
            assertThat(value).isBetween(-1e-6, banned.get(column) ? 1e-6 : 1e6);
            assertThat(banned.get(column) || simplex.reducedCost(simplex.firstColumn() + column) > -1e-7)
                    .isTrue();
            Arrays.stream(columns.get(column)).forEach(row -> covered[row] += (1 + row % 2) * value);
            cost += value;
        }
        for (int row = 0; row < demands.length; row++) {
            assertThat(covered[row]).isGreaterThan(demands[row] - 1e-5);
            assertThat(simplex.duals()[row]).isBetween(-1e-7, 4 + 1e-7);
        }
        assertThat(simplex.objective()).isBetween(cost - 1e-3, cost + 1e-3);
    }

    @Test
    void aDependentColumnGivesWayToASurplusColumn() {
        Columns columns = new Columns();
        IntStream.range(0, 3).forEach(row -> columns.add(0, new int[] {row}, new double[] {-1}));
        int[] basic = {
            columns.add(1, new int[] {0, 1}, new double[] {1, 1}),
            columns.add(1, new int[] {1, 2}, new double[] {1, 1}),
            columns.add(1, new int[] {0, 1, 2}, new double[] {1, 2, 1})
        };
        Factorisation factors =
                new Factorisation(3, new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE));

        assertThat(factors.factorise(columns, basic)).isFalse();
        assertThat(Arrays.stream(basic).filter(column -> column < 3)).hasSize(1);
        assertThat(factors.factorise(columns, basic)).isTrue();
    }
}
