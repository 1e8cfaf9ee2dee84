package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Status;
import io.heopack.loadtest.rig.Verifier;
import io.heopack.loadtest.rig.Workload;
import io.heopack.translate.Results;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private final PackingRequest request = Workload.classic("job", 10, LongStream.of(6, 5), 100, 1);

    @Test
    void itPassesATruePackingAndFindsEachKindOfFault() {
        assertThat(Verifier.faultOf(request, result(2, bin(6, 0), bin(5, 1)))).isNull();
        assertThat(Verifier.faultOf(request, result(1, bin(11, 0, 1)))).contains("overloaded");
        assertThat(Verifier.faultOf(request, result(1, bin(6, 0)))).contains("row 1");
        assertThat(Verifier.faultOf(request, result(1, bin(6, 0), bin(5, 1)))).contains("totals");
        assertThat(Verifier.faultOf(request, Results.withError("job", Status.INFEASIBLE, "", "")))
                .contains("INFEASIBLE");
    }

    private static Pattern bin(long load, int... rows) {
        return new Pattern(
                0,
                1L,
                load,
                IntStream.of(rows).mapToObj(row -> new PackedItem(row, "", 1L)).toList(),
                "",
                Map.of());
    }

    private static PackingResult result(long bins, Pattern... patterns) {
        return PackingResult.newBuilder()
                .setRequestId("job")
                .setStatus(Status.OPTIMAL)
                .setBinCount(bins)
                .setCost(bins)
                .setLowerBound(bins)
                .setPatterns(List.of(patterns))
                .build();
    }
}
