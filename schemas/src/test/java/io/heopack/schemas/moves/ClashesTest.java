package io.heopack.schemas.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ClashesTest {
    private static final int ROWS = 8;

    @Test
    void theyAreThoseOfTheRowsThatAreInTheBinAsRowsComeAndGo() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            Map<Integer, Set<Integer>> lists = new HashMap<>();
            for (int row = 0; row < ROWS; row++) {
                lists.put(row, random.ints(random.nextInt(5), 0, 20).boxed().collect(Collectors.toSet()));
            }
            Clashes clashes = new Clashes(lists);
            Set<Integer> inside = new HashSet<>();
            for (int row : random.ints(40, 0, ROWS).toArray()) {
                assertThat(clashes.with(row, inside.contains(row))).isEqualTo(clashesOf(row, inside, lists));
                if (inside.add(row)) {
                    clashes.join(row);
                } else {
                    inside.remove(row);
                    clashes.leave(row);
                }
                assertThat(clashes.areNone())
                        .isEqualTo(inside.stream().allMatch(each -> clashesOf(each, inside, lists) == 0));
            }
        }
    }

    private static long clashesOf(int row, Set<Integer> inside, Map<Integer, Set<Integer>> lists) {
        return inside.stream()
                .filter(other -> other != row)
                .flatMap(other -> lists.get(other).stream())
                .filter(lists.get(row)::contains)
                .count();
    }
}
