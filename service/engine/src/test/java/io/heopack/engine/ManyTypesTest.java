package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.cause.Shortage;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Rules;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.rule.StuckPieces;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** With hundreds of types, what a row may use is found through indexes. Here they are held to the plain comparison of each row with each type. */
class ManyTypesTest {
    private static final int TYPES = 600;
    private static final int ROWS = 200;

    @Test
    void aRowIsAMisfitExactlyIfItFitsNoType() {
        int misfits = 0;
        for (long seed = 0; seed < 10; seed++) {
            Problem problem = generated(seed).build();
            for (int row = 0; row < ROWS; row++) {
                assertThat(problem.isOversize(row))
                        .isEqualTo(typesThatFit(problem, row).findAny().isEmpty());
                misfits += problem.isOversize(row) ? 1 : 0;
            }
        }
        assertThat(misfits).isBetween(100, 1_500);
    }

    @Test
    void theSearchOffersAPieceExactlyTheTypesThatItFits() {
        for (long seed = 0; seed < 10; seed++) {
            Problem problem = generated(seed).build();
            WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
            RowClasses classes = new RowClasses(problem, StuckPieces.none(problem), false, budget);
            Rules rules = classes.instance().rules();
            List<List<Integer>> offered = new ArrayList<>();
            for (int item = 0; item < classes.instance().classCount(); item++) {
                int each = item;
                List<Integer> stepped = IntStream.iterate(
                                rules.nextEligible(item, 0),
                                type -> type >= 0,
                                type -> rules.nextEligible(each, type + 1))
                        .filter(type -> rules.accepts(type, each))
                        .boxed()
                        .toList();
                int last = stepped.get(stepped.size() - 1);
                assertThat(rules.anyTypeFor(item, type -> type == last, budget)).isEqualTo(last);
                offered.add(stepped);
            }
            assertThat(offered)
                    .containsExactlyInAnyOrderElementsOf(IntStream.range(0, ROWS)
                            .filter(row -> !problem.isOversize(row))
                            .mapToObj(row -> typesThatFit(problem, row).boxed().toList())
                            .toList());
        }
    }

    @Test
    void aWholeFamilyGoesToTheOneTypeThatAllItsRowsAllow() {
        Problem.Builder builder = Problem.builder().addFamily(new Family("kit", 0, 0, true));
        IntStream.range(0, TYPES)
                .forEach(type -> builder.addBinType(BinType.ofCapacity(10)
                        .withCost(1 + type)
                        .withTags("n" + type, type % 2 == 0 ? "even" : "odd")));
        builder.addItem(ItemRow.of(1, 1).inFamily("kit").allowing("even", "n7", "n9"))
                .addItem(ItemRow.of(1, 1).inFamily("kit").allowing("odd", "n10"))
                .addItem(ItemRow.of(1, 1).inFamily("kit").allowing("n5", "n9", "n12"));

        assertThat(Solver.solve(builder.build(), RandomProblems.untimed().build())
                        .packing()
                        .patterns())
                .extracting(PackedBins::binType)
                .containsExactly(9);
    }

    @Test
    void theShortTagIsNamedHoweverManyComeBeforeIt() {
        Problem.Builder builder = Problem.builder();
        for (int type = 0; type < TYPES; type++) {
            builder.addBinType(BinType.ofCapacity(10).withStock(1).withTags("n" + type));
            builder.addItem(ItemRow.of(6, type == 99 ? 2 : 1).allowing("n" + type));
        }

        assertThat(Shortage.describe(Shortage.byCounting(builder.build())))
                .contains("allow only \"n99\" need 12 in size");
    }

    @Test
    void rowsThatNoIndexTellsFromTheTypesAreRefused() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder().leaveOutOversize(true);
        for (int each = 0; each < 6_000; each++) {
            BinType type = BinType.ofCapacity(10);
            ItemRow row = ItemRow.of(1, 1);
            for (int resource = 0; resource < 24; resource++) {
                type = type.withLimit("r" + resource, random.nextInt(1, 1_000));
                row = row.using("r" + resource, random.nextInt(200, 500));
            }
            builder.addBinType(type).addItem(row);
        }

        assertThatThrownBy(builder::build).hasMessageContaining("comparisons did not show which rows fit a type");
    }

    @Test
    void tooManyDifferentSetsOfManyTypesAreRefused() {
        Problem.Builder builder = Problem.builder();
        for (int each = 0; each < 20_000; each++) {
            builder.addBinType(BinType.ofCapacity(10).withTags("a" + each % 150, "b" + each % 149));
            builder.addItem(ItemRow.of(1, 1).allowing("a" + each % 150, "b" + each % 149));
        }

        assertThatThrownBy(builder::build).hasMessageContaining("too varied in which of the 20000 bin types");
    }

    private static IntStream typesThatFit(Problem problem, int row) {
        return IntStream.range(0, TYPES).filter(type -> problem.fits(row, type));
    }

    /** Tags and groups are common or rare, and some types have none of a resource. */
    private static Problem.Builder generated(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Supplier<String> group =
                () -> random.nextInt(3) > 0 ? "" : random.nextBoolean() ? "wide" : "g" + random.nextInt(20);
        Problem.Builder builder = Problem.builder().leaveOutOversize(true);
        for (int type = 0; type < TYPES; type++) {
            builder.addBinType(BinType.ofCapacity(random.nextInt(1, 100))
                    .withLimit("memory", random.nextInt(100))
                    .withLimit("gpu", random.nextBoolean() ? 0 : 1_000_000)
                    .forGroup(group.get())
                    .withTags("n" + type, "zone" + type % 3, "rack" + type % 40));
        }
        for (int row = 0; row < ROWS; row++) {
            String[] tags = Stream.of(
                            "n" + random.nextInt(TYPES), "zone" + random.nextInt(3), "rack" + random.nextInt(40))
                    .filter(tag -> random.nextBoolean())
                    .toArray(String[]::new);
            builder.addItem(ItemRow.of(random.nextInt(1, 100), 1)
                    .using("memory", random.nextInt(100))
                    .using("gpu", random.nextInt(2))
                    .inGroup(group.get())
                    .allowing(tags));
        }
        return builder;
    }
}
