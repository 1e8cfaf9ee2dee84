package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.Item;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.engine.Solver;
import io.heopack.loadtest.instances.LopsidedJobs;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LopsidedJobsTest {
    /** The first packing is built whatever the budget, so with none the work is all outside it. */
    @ParameterizedTest
    @EnumSource(
            names = {"ONE_TOO_MANY", "FEW_ZONES"},
            mode = EnumSource.Mode.EXCLUDE)
    void eachShapeHasAllItsPiecesPackedThatFit(LopsidedJobs shape) {
        PackingRequest request = shape.request(1_000, Duration.ZERO);

        PackingResult result = solve(request);

        assertThat(result.getError()).isNull();
        assertThat(result.getPatterns().stream()
                        .mapToLong(bins -> bins.getCount()
                                * bins.getItems().stream()
                                        .mapToLong(PackedItem::getQuantity)
                                        .sum())
                        .sum())
                .isEqualTo(
                        shape == LopsidedJobs.MISFITS
                                ? 0
                                : request.getItems().stream()
                                        .mapToLong(Item::getQuantity)
                                        .sum());
    }

    @ParameterizedTest
    @CsvSource({"ONE_TOO_MANY, allow only \"n999\" need 12", "FEW_ZONES, items[999] needs 2 zones"})
    void anImpossibleShapeHasItsCauseNamed(LopsidedJobs shape, String cause) {
        assertThat(solve(shape.request(1_000, Duration.ZERO)).getError().getMessage())
                .contains(cause);
    }

    private static PackingResult solve(PackingRequest request) {
        Order order = new Order(request, RequestRules.DEFAULT);
        return Results.of(order, Solver.solve(order.problem(), order.options(1)));
    }
}
