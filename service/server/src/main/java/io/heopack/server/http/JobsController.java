package io.heopack.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.client.ClientException;
import io.heopack.client.JobPage;
import io.heopack.client.JobQuery;
import io.heopack.client.JobState;
import io.heopack.files.report.text.JobLine;
import io.heopack.files.units.Units;
import io.heopack.schemas.HeaderNames;
import io.heopack.server.http.limits.Bodies;
import io.heopack.server.http.limits.EventStreams;
import io.heopack.server.http.limits.HttpProblem;
import io.heopack.settings.Settings;
import io.heopack.translate.RequestRules;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpMethod;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.ServerHttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that {@code schemas/openapi.yaml} describes under /jobs. */
@Guarded
@Controller(value = "/jobs", consumes = MediaType.ALL, produces = MediaType.ALL)
@Requires(condition = RoutesAreOn.class)
final class JobsController {

    private static final int MOST_LISTED = 1_000;
    private static final int USUALLY_LISTED = 200;

    private final Tenancy tenancy;
    private final RequestRules rules;
    private final JobIds ids;
    private final Answers answers;

    JobsController(Tenancy tenancy, Settings settings, JobIds ids) {
        this.tenancy = tenancy;
        this.ids = ids;
        rules = settings.requests();
        answers = new Answers(ids);
    }

    @Post
    @SuppressWarnings("FutureReturnValueIgnored") // The inner future is composed.
    CompletableFuture<HttpResponse<?>> post(HttpRequest<?> call) {
        return CompletableFuture.completedFuture(call)
                .thenApply(PostOptions::of)
                .thenCompose(options -> {
                    TenantRoutes tenant = tenancy.of(call);
                    return tenant.bodies.receive(
                            ((ServerHttpRequest<?>) call).byteBody(), body -> send(tenant, options, body));
                })
                .thenCompose(Function.identity())
                .exceptionally(HttpProblem::responseTo);
    }

    @Get
    CompletableFuture<HttpResponse<?>> list(HttpRequest<?> call) {
        return tenancy.answer(call, tenant -> {
            JobPage page = tenant.board.list(queryOf(call));
            List<JobLine> lines = page.jobs().stream()
                    .map(job -> JobLine.of(
                            job.summary(),
                            job.stage().name(),
                            job.submittedAt(),
                            Units.WHOLE,
                            Units.fromHeader(job.units())))
                    .toList();
            MutableHttpResponse<?> response = Answers.json(
                            HttpStatus.OK, JobLine.toJson(lines).getBytes(UTF_8))
                    .header("heopack-tenant", tenant.tenant.name())
                    .header(
                            "heopack-max-budget-ms",
                            "" + tenant.tenant.maxBudget().toMillis());
            return page.next().isEmpty()
                    ? response
                    : response.header(HttpHeaders.LINK, "<" + nextPage(call, page) + ">; rel=\"next\"");
        });
    }

    @Get(JobIds.PATH)
    CompletableFuture<HttpResponse<?>> best(HttpRequest<?> call) {
        return tenancy.answerLater(call, tenant -> {
            JobState job = ids.known(tenant.board, call);
            return isHead(call) && job.stage() != JobState.Stage.WAITING
                    ? CompletableFuture.completedFuture(HttpResponse.ok().contentType(MediaType.APPLICATION_JSON_TYPE))
                    : answers.packingOf(tenant, job).thenApply(response -> response);
        });
    }

    @Get(JobIds.PATH + "/events")
    CompletableFuture<HttpResponse<?>> events(HttpRequest<?> call) {
        return tenancy.answer(call, tenant -> {
            if (EventStreams.LAST_ID.equals(call.getHeaders().get("Last-Event-ID"))) {
                // This is how a server tells an EventSource to stop.
                return HttpResponse.noContent();
            }
            JobState job = ids.known(tenant.board, call);
            return HttpResponse.ok(isHead(call) ? null : tenant.streams.of(job))
                    .contentType(MediaType.TEXT_EVENT_STREAM_TYPE);
        });
    }

    /** The cancel goes first and in any case, since looking for an old job takes time and can give up. */
    @Delete(JobIds.PATH)
    CompletableFuture<HttpResponse<?>> cancel(HttpRequest<?> call) {
        return tenancy.answer(call, tenant -> {
            tenant.board.cancel(ids.in(call));
            try {
                ids.known(tenant.board, call);
            } catch (ClientException cannotTell) {
                // The broker has the cancel, which is all that 202 says.
            }
            return answers.locatedAt(ids.in(call), HttpResponse.accepted());
        });
    }

    /** An empty prefix is more likely a variable that was not set than a wish to end all jobs, so that needs a word of its own. */
    @Delete
    CompletableFuture<HttpResponse<?>> cancelMany(HttpRequest<?> call) {
        return tenancy.answer(call, tenant -> {
            String prefix = ids.parameter(call, "prefix");
            if (prefix.isEmpty() != ids.parameter(call, "all").equals("true")
                    || prefix.length() > HeaderNames.LONGEST_PREFIX) {
                throw new HttpProblem(
                        HttpStatus.BAD_REQUEST,
                        "Give either a prefix of 1 to " + HeaderNames.LONGEST_PREFIX + " characters, or all=true.");
            }
            tenant.board.cancelPrefix(prefix);
            return HttpResponse.accepted();
        });
    }

    private JobQuery queryOf(HttpRequest<?> call) {
        String most = Objects.requireNonNullElse(call.getParameters().get("most"), "" + USUALLY_LISTED);
        if (!most.matches("[1-9]\\d{0,3}") || Integer.parseInt(most) > MOST_LISTED) {
            throw new HttpProblem(HttpStatus.BAD_REQUEST, "most is not a number from 1 to " + MOST_LISTED + ".");
        }
        String id = ids.parameter(call, "id");
        Set<String> statuses = Stream.of(
                        ids.parameter(call, "status").toUpperCase(Locale.ROOT).split(",", -1))
                .filter(status -> !status.isEmpty())
                .collect(Collectors.toSet());
        try {
            return new JobQuery(
                    id.isEmpty() ? ids.parameter(call, "prefix") : id,
                    !id.isEmpty(),
                    statuses,
                    ids.parameter(call, "after"),
                    Integer.parseInt(most));
        } catch (IllegalArgumentException e) {
            throw new HttpProblem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private String nextPage(HttpRequest<?> call, JobPage page) {
        return Stream.of("prefix", "status", "most")
                .filter(name -> !ids.parameter(call, name).isEmpty())
                .map(name -> name + "=" + URLEncoder.encode(ids.parameter(call, name), UTF_8) + "&")
                .collect(Collectors.joining("", ids.root() + "jobs?", "after=" + page.next()));
    }

    /** Only the decoding of a large body is on the thread that all tenants share, since sending may have to wait for Kafka. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller composes the inner future.
    private CompletableFuture<CompletableFuture<HttpResponse<?>>> send(
            TenantRoutes tenant, PostOptions options, byte[] body) {
        Supplier<PostedJob> decoding = () -> new PostedJob(tenant, options, body, rules, ids);
        return body.length <= Bodies.SMALL_BYTES
                ? tenant.executor.run(() -> decoding.get().send())
                : tenancy.largeDecoding.run(decoding).thenCompose(job -> tenant.executor.run(job::send));
    }

    /** Micronaut drops the body of an answer to HEAD without reading it, so none may be opened. */
    private static boolean isHead(HttpRequest<?> call) {
        return call.getMethod() == HttpMethod.HEAD;
    }
}
