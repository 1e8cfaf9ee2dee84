package io.heopack.loadtest;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.heopack.avro.PackingResult;
import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.Solver;
import io.heopack.loadtest.rig.Verifier;
import io.heopack.loadtest.rig.Workload;
import io.heopack.schemas.Codec;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.Payload;
import io.heopack.schemas.UndecodableException;
import io.heopack.server.job.OrderReader;
import io.heopack.translate.Order;
import io.heopack.translate.RequestRules;
import io.heopack.translate.Results;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes give a dead letter, a rejection, or a request whose result passes an independent check. */
class DecoderFuzzTest {
    private static final Codec CODEC = new Codec(null);
    private static final OrderReader READER = new OrderReader(CODEC, RequestRules.DEFAULT);

    static Stream<byte[]> seeds() {
        Workload workload = new Workload(Workload.Mix.MIXED, 1);
        return Stream.concat(
                        Stream.of(Workload.classic("small", 10, LongStream.of(3, 4, 5, 6), 10, 1)),
                        LongStream.of(26, 53, 80).mapToObj(workload::request))
                .map(request -> CODEC.encode(MessageType.REQUEST, "", request))
                .flatMap(framed -> Stream.of(framed, Arrays.copyOfRange(framed, 10, framed.length)));
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "60s")
    void anyBytesAreAnswered(byte[] value) throws UndecodableException {
        Order order;
        try {
            order = READER.read(Payload.of("", value), value.length, 1, id -> {}, () -> {});
        } catch (UndecodableException | InvalidProblemException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
            return;
        }
        Solution solution = Solver.solve(
                order.problem(),
                SolveOptions.builder()
                        .maxIterations(200)
                        .timeBudget(Duration.ofMillis(50))
                        .build());
        PackingResult result =
                CODEC.decode(MessageType.RESULT, CODEC.encode(MessageType.RESULT, "", Results.of(order, solution)));
        if (result.getError() == null && result.getUnpacked().isEmpty()) {
            assertThat(Verifier.faultOf(CODEC.decode(MessageType.REQUEST, value), result))
                    .isNull();
        }
    }
}
