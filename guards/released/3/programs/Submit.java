import io.heopack.avro.*;
import io.heopack.client.*;
import java.util.List;

public class Submit {
    public static void main(String[] args) {
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId("order-17")
                .setBinTypes(List.of(BinType.newBuilder().setCapacity(6000).build()))
                .setItems(List.of(new Item(2150L, 14L, "jamb"), new Item(1240L, 22L, "head")))
                .build();
        try (PackingClient client = PackingClient.builder("127.0.0.1:9092").connect()) {
            Submission job = client.submit(request);
            job.improvements().forEach(event -> System.out.println(event.getKind() + " " + event.getCost()));
            System.out.println(job.result().join().getStatus());
        }
    }
}
