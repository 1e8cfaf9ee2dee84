import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.client.*;
import io.heopack.engine.*;
import io.heopack.schemas.RegistrySettings;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Uses the names that the manual of release 0.3 shows outside its two programs. */
public class Names {
    public static void main(String[] args) {
        engine();
        client();
    }

    static void engine() {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(10).withLimit("memory", 64).forGroup("").withTags("ssd").inZone("a").withTrim(1))
                .addBinType(BinType.ofCapacity(10).withLimit("memory", 64).holding(new Held(0, 1, false)))
                .addItem(ItemRow.of(4, 3).using("memory", 16).withMaxPerBin(1))
                .addItem(ItemRow.of(1, 1).allowing("ssd").inFamily("red"))
                .addConflict(0, 1)
                .addFamily(new Family("red", 1, 0, false))
                .maxMoves(1)
                .objective(Objective.LEAST_COST)
                .prefer(Preference.NONE)
                .build();
        SolveOptions options = SolveOptions.builder().threads(2).maxIterations(1_000).timeBudget(Duration.ofMinutes(1)).build();
        try {
            Solution first = Solver.solve(problem, options, improvement -> {}, JobControl.NONE);
            Headway headway = new Headway(first.packing(), first.lowerBound(), first.elapsed(), first.iterations(), first.source());
            System.out.println("resumed " + Solver.resume(problem, options, headway, improvement -> {}, () -> false).cost());
            System.out.println("explained " + !Solver.explain(problem, options, improvement -> {}, JobControl.NONE).methods().isEmpty());
        } catch (PlanTooLargeException e) {
            System.out.println(e.getMessage());
        }
    }

    static void client() {
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId("names")
                .setBinTypes(List.of(
                        io.heopack.avro.BinType.newBuilder().setCapacity(5).setStock(0L).setHolds(List.of(new io.heopack.avro.Held(0, 1L, false))).build(),
                        io.heopack.avro.BinType.newBuilder().setCapacity(5).build()))
                .setItems(List.of(new Item(4L, 1L, "pod")))
                .build();
        PackingClient.builder("127.0.0.1:9092").registry(RegistrySettings.at(URI.create("http://127.0.0.1")).withBasicAuth("user", "password"));
        PackingClient.Builder builder = PackingClient.builder("127.0.0.1:9092").kafkaProperties(Map.of("linger.ms", 0)).topicPrefix("packing");
        try (PackingClient client = builder.connect(); JobBoard board = builder.board(Duration.ofMinutes(1))) {
            CompletableFuture<String> seen = new CompletableFuture<>();
            CompletableFuture<Void> watch = client.watch(new Watcher() {
                public void onImprovement(ImprovementEvent event) {}

                public void onResult(PackingResult result) {
                    seen.complete(result.getRequestId());
                }
            });
            PackingResult result = client.submit(request).result().join();
            System.out.println("watched " + seen.join());
            watch.cancel(false);
            PackingClient.movesOf(request, result).forEach(move -> System.out.println("move " + move.from() + " " + move.to() + " " + move.stopFirst()));
            client.cancel("other").join();
            client.cancelPrefix("other").join();
            JobState job = board.find("names").orElseThrow();
            System.out.println("followed " + board.follow("names", job, (state, event) -> {}).join().isOver());
            System.out.println("listed " + board.list(new JobQuery("names", true, Set.of(), "", 10)).jobs().size());
            System.out.println("posted " + board.postOnce(board.encode(request, Map.of()), new IdempotencyKey("key", new byte[] {1})).status());
        }
    }
}
