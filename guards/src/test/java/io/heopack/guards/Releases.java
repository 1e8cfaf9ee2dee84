package io.heopack.guards;

import io.heopack.testkit.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders that describe the releases. */
final class Releases {
    static final String ALL = "io.heopack.guards.Releases#all";

    private Releases() {}

    /** Its manual shows all that the earlier ones did, so only its programs, flags, settings and metrics are kept. */
    static Path latest() throws IOException {
        return all().get(all().size() - 1);
    }

    static List<Path> all() throws IOException {
        try (Stream<Path> folders = Files.list(External.ROOT.resolve("guards/released"))) {
            return folders.sorted().toList();
        }
    }
}
