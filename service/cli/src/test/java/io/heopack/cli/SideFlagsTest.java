package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flags for bins that exist, for families and for offcuts. */
class SideFlagsTest {
    @TempDir
    Path folder;

    @Test
    void aDrainedBinsPiecesMoveAndTheFileListsThemInOrder() throws IOException {
        Path pods = write("pods.csv", "name,size,node\nweb,6,a\n=db,6,b\nnew,1,\n");
        Path nodes = write("nodes.csv", "node,capacity,cost\na,10,5\nb,10,5\nc,10,5\n");
        Path moves = folder.resolve("moves.csv");
        Path page = folder.resolve("plan.html");

        Command run = Command.solve(
                pods,
                "--bins",
                nodes,
                "--current-column",
                "node",
                "--drain",
                "b",
                "--move-cost",
                "0.5",
                "--moves",
                moves,
                "--output",
                page);

        assertThat(run.out())
                .containsSubsequence(
                        "Moves, in this order:",
                        "=db (6): b to c",
                        "1 move; 2 bins in use before, and 2 after.",
                        "OPTIMAL, 2 bins, cost 10.5");
        assertThat(run.err()).contains("each row of --bins is one bin");
        assertThat(Files.readAllLines(moves))
                .containsExactly(
                        "\uFEFFjob,step,row,id,quantity,from,to,stop_first,action,wave",
                        "pods,1,1,'=db,1,b,c,no,MOVE,0");
        assertThat(Files.readString(page)).contains("Before and after", "drained", "60%, 1 piece");
    }

    @Test
    void withOneCapacityEachNameIsABinAndEachCostsOne() throws IOException {
        Path files = write("files.csv", "size,disk\n4,a\n3,b\n2,c\n");

        assertThat(Command.solve(files, "--capacity", "10", "--current-column", "disk")
                        .out())
                .contains("2 moves", "saves 2", "OPTIMAL, 1 bin");
        assertThat(Command.solve(files, "--capacity", "10", "--current-column", "disk", "--max-moves", "1")
                        .out())
                .contains("1 move;", "OPTIMAL, 2 bins");
        assertThat(Command.solve(
                                files,
                                "--capacity",
                                "10",
                                "--current-column",
                                "disk",
                                "--max-moves",
                                "0",
                                "--drain",
                                "a")
                        .out())
                .contains("INFEASIBLE", "--max-moves is 0, but 1 must leave");
    }

    @Test
    void theLinesOfOneIdAreReplicasThatKeepApart() throws IOException {
        Path pods = write("pods.csv", "name,size,node,max per bin\nweb,1,a,1\nweb,1,b,1\n");

        assertThat(Command.solve(pods, "--capacity", "10", "--current-column", "node")
                        .out())
                .contains("0 moves", "OPTIMAL, 2 bins");
    }

    @Test
    void aFlagThatCouldHaveNoEffectOrNamesNothingIsRefused() throws IOException {
        Path pods = write("pods.csv", "name,size,node,pinned\nweb,6,a,yes\ndb,2,z,\n");
        Path nodes = write("nodes.csv", "id,capacity\na,10\n");
        Path plain = write("plain.csv", "size\n3\n4\n");

        assertUsage("no bin is called 'z'; there are 'a'", pods, "--bins", nodes, "--current-column", "node");
        assertUsage(
                "no bin is called 'y' for --drain",
                pods,
                "--capacity",
                "10",
                "--current-column",
                "node",
                "--drain",
                "y");
        assertUsage("give --current-column", plain, "--capacity", "10", "--move-cost", "1");
        assertUsage("give --current-column", plain, "--capacity", "10", "--max-moves", "1");
        assertUsage("give --family-column", plain, "--capacity", "10", "--setup-size", "1");
        assertUsage("give --min-offcut", plain, "--capacity", "10", "--prefer", "least-scrap");
        assertUsage("numbers above 0", plain, "--speeds", "1,0");
        assertThat(Command.solve(pods, "--capacity", "10", "--current-column", "node", "--drain", "a")
                        .out())
                .contains("REJECTED", "'web' on line 2 is pinned in 'a'");
    }

    @Test
    void familiesPayTheirSetupsAndMayStayTogether() throws IOException {
        Path parts = write("parts.csv", "size,order\n5,x\n3,x\n5,y\n3,y\n4,z\n");

        assertThat(binsOf(parts, "--capacity", "10", "--family-column", "order"))
                .isEqualTo(2);
        assertThat(binsOf(parts, "--capacity", "10", "--together-column", "order"))
                .isEqualTo(3);
        assertThat(binsOf(parts, "--capacity", "10", "--family-column", "order", "--setup-size", "0.5"))
                .isEqualTo(3);
        assertThat(binsOf(parts, "--capacity", "10", "--family-column", "order", "--max-families", "1"))
                .isEqualTo(3);
    }

    @Test
    void fasterWorkersGetMoreAndTheReportSaysWhenTheLastIsDone() throws IOException {
        Path tests = write("tests.csv", "duration (s),quantity\n10,9\n");

        assertThat(Command.solve(tests, "--speeds", "1,1,2.5").out())
                .contains("worker 3 (speed 2.5)", "done after 20 s", "OPTIMAL, 3 bins, load as on the fastest 50");
    }

    @Test
    void oneJobsOffcutsAreTheNextOnesStock() throws IOException {
        Path stock = write("stock.csv", "length (mm),price,stock,material\n6000,37.5,3,oak\n6000,20,1,pine\n");
        Path first = write("first.csv", "length (mm),quantity,material\n2900,2,oak\n3500,1,oak\n");
        Path second = write("second.csv", "length (mm),material\n2400,oak\n");
        Path left = folder.resolve("left.csv");

        Command run = Command.solve(
                first,
                "--bins",
                stock,
                "--kerf",
                "3.5",
                "--trim",
                "1cm",
                "--min-offcut",
                "500mm",
                "--stock-after",
                left);

        assertThat(run.out()).contains("Back to stock: 2486.5 mm in 1 offcut. Scrap: 183 mm in 1 end.");
        assertThat(Files.readAllLines(left))
                .containsExactly(
                        "\uFEFFcapacity (mm),cost,stock,id,material",
                        "6000,37.5,1,,oak",
                        "6000,20,1,,pine",
                        "2486.5,0,1,offcut,oak");
        assertThat(Command.solve(second, "--bins", left, "--kerf", "3.5").out())
                .contains("offcut (2486.5 mm)", "cost 0");
    }

    @Test
    void aRequestsNewSizesAndCostsMayHaveDecimals() throws IOException {
        Path request = write("job.json", """
    {"binTypes": [{"capacity": 1.5, "cost": 2, "trim": 0.25, "stock": 0, "holds": [{"index": 0}]}, {"capacity": 1.5, "cost": 2, "trim": 0.25, "id": "spare"}],
     "items": [{"size": 0.6, "quantity": 2, "family": "red", "moveCost": 0.125, "allowed": ["spare"]}],
     "families": [{"name": "red", "setupSize": 0.051, "setupCost": 0.5}]}
    """);

        assertThat(Command.solve(request, "--json").json().get(0).get("cost").toString())
                .isEqualTo("5.125");
    }

    private static int binsOf(Object... args) {
        return Command.solve(Stream.concat(Stream.of(args), Stream.of("--json")).toArray())
                .json()
                .get(0)
                .get("binCount")
                .asInt();
    }

    private static void assertUsage(String words, Object... args) {
        Command run = Command.solve(args);
        assertThat(run.err()).contains(words);
        assertThat(run.status()).isEqualTo(ExitStatus.USAGE);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
