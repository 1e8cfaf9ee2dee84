package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.testkit.Harness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and flags with which a script checks a reading and takes a plan further. A slash is a line break. */
class ScriptingTest {
    @TempDir
    Path folder;

    @Test
    void allQuestionsComeAtOnceWithACommandThatSettlesThem() throws IOException {
        Command asked = run("solve", "length,weight,foo,width/6,2,2,45/4,3,3,70/tbd,1,1,45", "--capacity", 10);

        assertThat(asked.status()).isEqualTo(ExitStatus.USAGE);
        assertThat(asked.err())
                .contains("could both be the size", "line 4", "'foo' could be the quantity", "rows differ in 'width'");
        assertThat(asked.runOffered().out()).contains("OPTIMAL, 4 bins");
    }

    @Test
    void anUnknownColumnIsAskedAboutInACutListAlone() throws IOException {
        assertThat(run("solve", "name,length,shade/a,6,red/b,4,blue", "--capacity", 10)
                        .err())
                .contains("rows differ in 'shade'", "--ignore-column shade");

        assertThat(run("solve", "name,weight,shade/a,6,red/b,4,blue", "--capacity", 10)
                        .out())
                .contains("OPTIMAL, 1 bin")
                .doesNotContain("shade");
    }

    @Test
    void readPrintsARequestThatSolveTakesBack() throws IOException {
        Command read = run("read", "part,length (m),qty/rail,2.5,3", "--capacity", "5m", "--threads", 1);

        assertThat(read.err()).contains("size 'length (m)'", "1 of a size stands for 0.1 m");
        assertThat(read.json().get(0).at("/items/0/size").asLong()).isEqualTo(25);
        assertThat(Command.run("solve", Files.writeString(folder.resolve("job.json"), read.out()))
                        .out())
                .contains("OPTIMAL, 2 bins");
    }

    @Test
    void strictStopsAtEveryColumnAndLineThatNoFlagNames() throws IOException {
        String lines = "Cut list/part,length,qty,price/rail,6,2,3/Total,,2,";
        Command strict = run("solve", lines, "--capacity", 10, "--strict");

        assertThat(run("solve", lines, "--capacity", 10).status()).isZero();
        assertThat(strict.status()).isEqualTo(ExitStatus.USAGE);
        assertThat(strict.err()).contains("--ignore-column price", "--skip-line 1,4");
        assertThat(strict.runOffered().out()).contains("OPTIMAL, 2 bins");
        assertThat(run("solve", "part,length,qty/rail,6,2", "--capacity", 10, "--strict")
                        .status())
                .isZero();
    }

    @Test
    void aJobWithoutAPlanFailsAndLeavesTheFilesAlone() throws IOException {
        Path moves = Files.writeString(folder.resolve("moves.csv"), "yesterday's");
        Path page = folder.resolve("plan.html");

        Command drain = run(
                "solve",
                "size,node/6,a/6,b",
                "--capacity",
                "10",
                "--current-column",
                "node",
                "--drain",
                "a",
                "--max-moves",
                "0",
                "--moves",
                moves,
                "--output",
                page);

        assertThat(drain.status()).isEqualTo(ExitStatus.JOB_FAILED);
        assertThat(drain.err()).contains("no plan, so nothing was written");
        assertThat(moves).hasContent("yesterday's");
        assertThat(page).doesNotExist();
        assertThat(run("solve", "6/6", "--bin", "10::1", "--no-require-plan").status())
                .isZero();
        assertThat(run("solve", "6/6", "--bin", "10::1", "--require-plan").status())
                .isEqualTo(ExitStatus.JOB_FAILED);
        assertThat(run("solve", "6/6", "--bin", "10::2", "--require-plan").status())
                .isZero();
    }

    @Test
    void aKeptColumnReachesEveryReportAsText() throws IOException {
        Path page = folder.resolve("plan.html");
        Path cuts = folder.resolve("cuts.csv");
        Command solve = run(
                "solve",
                "part,length,order/rail,6,=A<b>/post,4,B-17",
                "--capacity",
                10,
                "--keep-column",
                "order",
                "--output",
                page,
                "--output",
                cuts);

        assertThat(solve.out()).contains("B-17");
        assertThat(Files.readString(page)).contains("B-17", "=A&lt;b&gt;");
        assertThat(Files.readString(cuts)).contains(",order", "B-17", "'=A<b>");
    }

    @Test
    void theAssignmentHasEachPieceInInputOrder() throws IOException {
        List<String[]> rows = assignment("part,length,qty/a,3,2/b,7,2/c,10,1", "--capacity", 10);

        assertThat(rows).extracting(row -> row[1] + row[3]).containsExactly("2a", "2a", "3b", "3b", "4c");
        assertThat(loadsOf(rows)).isEqualTo(Map.of("1", 10L, "2", 10L, "3", 10L));
    }

    @Test
    @Tag("slow")
    void moreThanAMillionBareSizesAreFoldedAndStillAssigned() throws IOException {
        List<String[]> rows = assignment("7/3/".repeat(500_001), "--capacity", 10);

        assertThat(rows).hasSize(1_000_002);
        assertThat(rows.get(1_000_001)[1] + " " + rows.get(1_000_001)[4]).isEqualTo("1000002 3");
        assertThat(loadsOf(rows)).hasSize(500_001);
        assertThat(Set.copyOf(loadsOf(rows).values())).containsExactly(10L);
    }

    @Test
    void aBalanceSaysThatItsLoadsIncludeKerfAndKeepsTheMeansDecimals() throws IOException {
        Path page = folder.resolve("plan.html");
        run("solve", "16/15", "--balance", 2, "--output", page);

        assertThat(Files.readString(page)).contains("15.5");
        assertThat(run("solve", "8/8/15", "--balance", 2, "--kerf", 1).out())
                .containsIgnoringCase("include")
                .contains("kerf");
    }

    @Test
    void whatIsPaidIsToldFromWhatIsLeftOut() throws IOException {
        Path page = folder.resolve("plan.html");
        Command solve =
                run("solve", "length (mm),qty/2150,3", "--bin", "4500mm:12.50:1", "--pack-what-fits", "--output", page);

        assertThat(solve.out()).contains("12.50", "1 piece, 2150 mm").doesNotContain("2162.5");
        assertThat(Files.readString(page).split("<div class=\"chart\">", 2)[0])
                .contains("12.50")
                .doesNotContain("2162.5");
    }

    @Test
    void inchesAreNamedInWords() throws IOException {
        Path page = folder.resolve("plan.html");
        run("solve", "length (in)/30/40", "--capacity", "8ft", "--output", page);

        assertThat(Files.readString(page)).contains("in inches").doesNotContain("in in.");
    }

    private List<String[]> assignment(String lines, String flag, Object value) throws IOException {
        Path file = folder.resolve("bins.csv");
        Command solve = run("solve", lines, flag, value, "--assignment", file);
        assertThat(solve.status()).as(solve.err()).isZero();
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static Map<String, Long> loadsOf(List<String[]> assignment) {
        return assignment.stream()
                .collect(Collectors.groupingBy(row -> row[5], Collectors.summingLong(row -> Long.parseLong(row[4]))));
    }

    private Command run(String command, String lines, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("job.txt"), lines.replace('/', '\n'));
        return Command.run(Stream.concat(Stream.of(command, file, "--budget=" + Harness.AMPLE_BUDGET), Stream.of(flags))
                .toArray());
    }
}
