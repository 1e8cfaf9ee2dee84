package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the printable plan says, as its words stand on the page. */
class PlanPageTest {
    private static final String PODS = "name,size,memory,node\nweb,2,12,old\napi,3,1,old\n";

    @TempDir
    Path folder;

    @Test
    void eachWorkerHasItsNameAndItsTimeEvenIfItIsIdle() throws IOException {
        Path tests = write("tests.csv", "name,seconds,class,fixture\na,300,db,60\nb,300,db,60\n");

        String page = wordsOf(tests, "--speeds", "3,0.1", "--family-column", "class", "--setup-column", "fixture");

        assertThat(page)
                .contains("The last is done after 220", "no plan is done sooner", "done after 220")
                .containsPattern("1 3 600( s)? 60( s)? 220( s)? 2 0.1 idle")
                .doesNotContain("Heaviest load");
    }

    @Test
    void aDrainStartsWithItsStepsAndShowsTheEmptyBinThatFills() throws IOException {
        String page = drain("id,capacity,memory,cost\nold,10,20,5\nspare,10,20,7\n", "--move-cost", 2);

        assertThat(page)
                .containsSubsequence("What to do", "ready: 1 × spare", "web (2) old spare", "Bins to use")
                .contains("spare empty 65% of memory, 2 pieces")
                .containsSubsequence("spare (10) 1", " 7 ", "Moves 4", "Cost 11");
    }

    @Test
    void aClusterIsNoSawJobAndWithoutPricesNothingIsACostOrASaving() throws IOException {
        String page = drain("id,capacity,memory\nold,20,20\nspare,10,20\n", "--kerf", 1);

        assertThat(page.substring(0, page.indexOf("Convergence")))
                .contains("Room left", "Capacity used 10")
                .doesNotContainIgnoringCase("offcut", "waste", "yield", "kerf", "cost", "saves");
    }

    @Test
    void setUpsHaveARowOfTheirOwn() throws IOException {
        Path job = write("job.json", """
                {"binTypes": [{"id": "oven", "capacity": 10, "cost": 40}], "families": [{"name": "red", "setupCost": 9}],
                 "items": [{"size": 6, "quantity": 2, "family": "red"}]}""");

        assertThat(wordsOf(job)).containsSubsequence("oven (10) 2 80", "Set-ups 18", "Cost 98");
    }

    @Test
    void aSawJobWritesItsTrimAndTellsScrapFromWhatGoesBackToStock() throws IOException {
        Path parts = write("parts.csv", "part,length (mm),material\nrail,900,oak\nleg,300,pine\nbeam,5000,ash\n");

        String page = wordsOf(parts, "--capacity", 1000, "--trim", 20, "--min-offcut", 200, "--leave-out-oversize");

        assertThat(page)
                .contains("Left out: beam (5000) of ash", "trim 20, scrap 80", "trim 20, offcut 680", "Waste 120 mm");
        assertThat(Files.readString(folder.resolve("plan.html"))).containsOnlyOnce("class=\"bin scrap\"");
    }

    private String drain(String nodes, Object... flags) throws IOException {
        Stream<Object> job =
                Stream.of("--bins", write("nodes.csv", nodes), "--current-column", "node", "--drain", "old");
        return wordsOf(
                write("pods.csv", PODS), Stream.concat(job, Stream.of(flags)).toArray());
    }

    private String wordsOf(Path job, Object... flags) throws IOException {
        Path page = folder.resolve("plan.html");
        Command run = Command.solve(Stream.concat(Stream.of(job, "--output", page), Stream.of(flags))
                .toArray());
        assertThat(page).as(run.err()).exists();
        return Files.readString(page)
                .replaceAll("(?s)<style>.*</style>|<[^>]*>", " ")
                .replaceAll("\\s+", " ");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
