package io.heopack.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ListAndPlansIT extends WithService {
    @Test
    void theListIsFilteredAndEveryPageIsReached() throws Exception {
        Routes routes = new Routes(start().uri());
        List<String> ids = kafka.sendEasy("a b&c", 7);
        kafka.sendEasy("other", 1);
        kafka.send(Harness.request("too-large", 1, LongStream.of(2)).build());
        await().atMost(Harness.PATIENCE)
                .until(() -> routes.listed().stream()
                                .filter(job -> !job.endsWith("RUNNING"))
                                .count()
                        == 9);

        List<String> paged = new ArrayList<>();
        for (String next = "/jobs?most=3&status=optimal&prefix=a%20b%26&unknown=1"; !next.isEmpty(); ) {
            Routes.Answer page = routes.get(next);
            paged.addAll(page.json().findValuesAsText("requestId"));
            next = page.header("Link").replaceAll("^<|>.*", "");
        }

        assertThat(paged).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(routes.get("/jobs?status=REJECTED,FAILED").json().findValuesAsText("requestId"))
                .containsExactly("too-large");
        assertThat(routes.get("/jobs?status=nice").text("detail")).contains("status must be among");
        assertThat(routes.get("/jobs?after=x").status()).isEqualTo(400);
    }

    @Test
    void theReportsAreServedForAJobWithAPlan() {
        Routes routes = new Routes(start().uri());
        routes.post("?wait=30s", Harness.easy("=<b>/plan.csv"));
        routes.post(
                "?wait=30s", Harness.request("too-large", 1, LongStream.of(2)).build());

        Routes.Answer page = routes.get(Routes.pathOf("=<b>/plan.csv") + "/plan.html");
        assertThat(page.body()).contains("=&lt;b&gt;/plan.csv", "OPTIMAL");
        assertThat(page.header("Content-Security-Policy")).contains("default-src 'none'");
        assertThat(routes.get(Routes.pathOf("=<b>/plan.csv") + "/plan.csv")
                        .body()
                        .lines()
                        .skip(1))
                .hasSize(4)
                .allMatch(line -> line.startsWith("'=<b>"));
        assertThat(routes.get("/jobs/too-large/plan.html").status()).isEqualTo(409);
        assertThat(routes.get("/jobs/too-large/plan.html").header("Retry-After"))
                .isEmpty();
        assertThat(routes.get("/jobs/never/plan.csv").status()).isEqualTo(404);
    }
}
