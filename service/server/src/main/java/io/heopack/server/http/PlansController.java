package io.heopack.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.client.JobBoard;
import io.heopack.client.JobState;
import io.heopack.files.report.csv.CutList;
import io.heopack.files.report.html.HtmlPage;
import io.heopack.files.report.plan.Solved;
import io.heopack.server.http.limits.HttpProblem;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The reports of --output, for a job's best packing so far or its result. */
@Guarded
@Controller(value = "/jobs", produces = MediaType.ALL)
@Requires(condition = RoutesAreOn.class)
final class PlansController {
    /** Decoded and laid out, a request and its result take some fifty times the bytes of their records. */
    private static final int LARGEST_RECORD_BYTES =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 256);

    /** Each call reserves this much, which bounds how many reports are made at once. */
    private static final int LARGEST_REPORT_BYTES =
            (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);

    private static final String POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Tenancy tenancy;
    private final JobIds ids;

    PlansController(Tenancy tenancy, JobIds ids) {
        this.tenancy = tenancy;
        this.ids = ids;
    }

    @Get(JobIds.PATH + "/plan.html")
    CompletableFuture<HttpResponse<?>> page(HttpRequest<?> call) {
        return answer(
                call,
                HtmlPage::write,
                () -> HttpResponse.ok().contentType(Page.HTML_TYPE).header(Page.POLICY_HEADER, POLICY));
    }

    @Get(JobIds.PATH + "/plan.csv")
    CompletableFuture<HttpResponse<?>> cutList(HttpRequest<?> call) {
        return answer(
                call,
                CutList::write,
                () -> HttpResponse.ok()
                        .contentType("text/csv;charset=utf-8")
                        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"plan.csv\""));
    }

    private interface Report {
        void write(List<Solved> jobs, Writer out) throws IOException;
    }

    private CompletableFuture<HttpResponse<?>> answer(
            HttpRequest<?> call, Report report, Supplier<MutableHttpResponse<?>> head) {
        return tenancy.answerLater(call, tenant -> {
            JobState job = ids.known(tenant.board, call);
            if (job.stage() == JobState.Stage.WAITING) {
                return CompletableFuture.completedFuture(new Answers(ids).accepted(job.requestId()));
            }
            if (!StoredJob.hasPlan(job)) {
                throw new HttpProblem(
                        HttpStatus.CONFLICT,
                        "The job is " + job.summary().getStatus() + " and has no plan; its result says why.");
            }
            if (call.getMethod() == HttpMethod.HEAD) {
                return CompletableFuture.completedFuture(head.get());
            }
            return Answers.large(tenant, LARGEST_REPORT_BYTES, () -> render(tenant.board, job, report))
                    .thenApply(body -> head.get().body(body));
        });
    }

    private static InputStream render(JobBoard board, JobState job, Report report) {
        StoredJob stored = new StoredJob(board, job, LARGEST_RECORD_BYTES);
        if (!stored.isWhole) {
            throw noReport("Kafka no longer has the job's request, or the job is too large for a report on this heap.");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] part, int from, int length) {
                if (size() + length > LARGEST_REPORT_BYTES) {
                    throw noReport("The report is too large for this heap.");
                }
                super.write(part, from, length);
            }
        };
        try {
            Writer out = new OutputStreamWriter(bytes, UTF_8);
            report.write(List.of(stored.solved), out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ByteArrayInputStream(bytes.toByteArray());
    }

    private static HttpProblem noReport(String cause) {
        return new HttpProblem(HttpStatus.CONFLICT, cause + " The result is to be had as JSON.");
    }
}
