package io.heopack.testkit;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** The service's access rights, read from the table in the manual. */
public final class Rights {
    public static final String PRINCIPAL = "User:service";

    private Rights() {}

    /** Returns once the broker applies them. */
    public static void grant(Admin admin, List<AclBinding> rights) {
        admin.createAcls(rights).all().toCompletionStage().toCompletableFuture().join();
        await().atMost(Harness.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(rights));
    }

    /** For a group that has the name of the topics' prefix. */
    static List<AclBinding> documented(String prefix) {
        try {
            String manual = Files.readString(External.ROOT.resolve("docs/cluster.md"));
            return manual.substring(manual.indexOf("## Access rights"))
                    .lines()
                    .dropWhile(line -> !line.startsWith("|"))
                    .takeWhile(line -> line.startsWith("|"))
                    .skip(2)
                    .map(line -> line.split("\\|", -1))
                    .flatMap(cells -> resources(cells[1].strip(), prefix)
                            .flatMap(resource ->
                                    Stream.of(cells[2].split(",", -1)).map(word -> allow(resource, word))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<ResourcePattern> resources(String cell, String prefix) {
        if (cell.equals("The group")) {
            return Stream.of(new ResourcePattern(ResourceType.GROUP, prefix, PatternType.LITERAL));
        }
        if (cell.startsWith("Groups")) {
            return Stream.of(new ResourcePattern(ResourceType.GROUP, prefix + "-", PatternType.PREFIXED));
        }
        if (cell.startsWith("Transactional ids")) {
            return Stream.of(new ResourcePattern(ResourceType.TRANSACTIONAL_ID, prefix, PatternType.PREFIXED));
        }
        return java.util.regex.Pattern.compile("`([a-z.-]+)`")
                .matcher(cell)
                .results()
                .map(name ->
                        new ResourcePattern(ResourceType.TOPIC, prefix + "." + name.group(1), PatternType.LITERAL));
    }

    private static AclBinding allow(ResourcePattern resource, String operation) {
        return new AclBinding(
                resource,
                new AccessControlEntry(
                        PRINCIPAL,
                        "*",
                        AclOperation.fromString(operation.strip().replaceAll("(?<=[a-z])(?=[A-Z])", "_")),
                        AclPermissionType.ALLOW));
    }
}
