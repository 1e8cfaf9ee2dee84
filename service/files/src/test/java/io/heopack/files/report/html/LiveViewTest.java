package io.heopack.files.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Status;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.report.plan.Solved;
import io.heopack.translate.Results;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LiveViewTest {
    private static final String WHY = "An instance keeps only the steps of recent jobs";

    @Test
    void aChartThatLacksItsStepsSaysWhy() {
        assertThat(pageWithAStepAt()).contains("The chart has no steps. " + WHY);
        assertThat(pageWithAStepAt(30_000)).contains("The first known step is at 30.00 s. " + WHY);
        assertThat(pageWithAStepAt(3)).doesNotContain(WHY);
    }

    private static String pageWithAStepAt(double... millis) {
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId("job")
                .setBinTypes(List.of())
                .setItems(List.of())
                .build();
        PackingResult result = Results.withError("job", Status.FEASIBLE, "", "");
        result.setError(null);
        List<ImprovementEvent> steps = DoubleStream.of(millis)
                .mapToObj(at -> ImprovementEvent.newBuilder(Results.finished(result, ""))
                        .setElapsedMs(at)
                        .build())
                .toList();
        return LiveView.of(new Solved(JobFile.of(request), result, steps), false);
    }
}
