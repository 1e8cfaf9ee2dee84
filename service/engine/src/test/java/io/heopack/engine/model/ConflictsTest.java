package io.heopack.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import io.heopack.engine.check.BinContents;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.ListHolders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ConflictsTest {
    private static final int ROWS = 30;

    /** The first rows have many pieces and stand in many lists, so they are hubs. */
    @Test
    void hubsAreKeptFromExactlyTheRowsThatShareAListWithThem() {
        SplittableRandom random = new SplittableRandom(1);
        int hubs = 0;
        for (int trial = 0; trial < 50; trial++) {
            Problem problem = problemOf(random);
            IntLists listsOfRow = BinContents.listsOfEachRow(problem);
            Conflicts conflicts = Conflicts.of(problem, row -> row);
            for (int row = 0; row < ROWS; row++) {
                hubs += listsOfRow.length(row) > 10 && conflicts.listsOf().length(row) == 0 ? 1 : 0;
                for (int other = 0; other < row; other++) {
                    assertThat(conflicts.arePartners(row, other) || shareOne(conflicts.listsOf(), row, other))
                            .isEqualTo(shareOne(listsOfRow, row, other));
                    assertThat(conflicts.arePartners(other, row)).isEqualTo(conflicts.arePartners(row, other));
                }
            }
        }
        assertThat(hubs).isGreaterThan(50);
    }

    @Test
    void theListsOfABinBarExactlyTheRowsThatShareOneWithAnotherInIt() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 200; trial++) {
            IntLists listsOfRow = BinContents.listsOfEachRow(problemOf(random));
            ListHolders holders = new ListHolders(listsOfRow);
            List<Integer> inside = new ArrayList<>();
            for (int row : random.ints(ROWS, 0, ROWS).toArray()) {
                boolean isBarred = inside.stream().anyMatch(other -> other != row && shareOne(listsOfRow, row, other));
                assertThat(holders.bar(row)).isEqualTo(isBarred);
                if (!isBarred) {
                    holders.add(row);
                    inside.add(row);
                }
            }
        }
    }

    private static Problem problemOf(SplittableRandom random) {
        Problem.Builder problem = Problem.builder().addBinType(BinType.ofCapacity(10));
        for (int row = 0; row < ROWS; row++) {
            problem.addItem(1, row < 3 ? 100 : 1);
        }
        for (int list = 0; list < 50; list++) {
            int near = random.nextInt(3, ROWS / 2);
            problem.addConflict(random.nextInt(3), random.nextInt(3), near, near + random.nextInt(2));
            problem.addConflict(list % 10 == 0 ? random.nextInt(ROWS) : 0, near, near + 1);
        }
        return problem.build();
    }

    private static boolean shareOne(IntLists listsOf, int row, int other) {
        return Arrays.stream(listsOf.toArray(row)).anyMatch(list -> listsOf.search(other, list) >= 0);
    }
}
