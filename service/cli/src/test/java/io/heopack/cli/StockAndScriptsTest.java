package io.heopack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short stock, the stock that is left, the files for scripts, and the columns of zones and of pieces that stay apart. */
class StockAndScriptsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"m, 2, 4, 5", "mm, 2000, 4000, 5000"})
    void theLeastIsLeftOutAndThenTheLeastIsPaidInAnyUnit(String unit, int piece, int cheap, int dear)
            throws IOException {
        Path parts = file("parts.csv", "length (%s),qty\n%d,3\n%d,1\n".formatted(unit, piece, 3 * dear));
        Path stock =
                file("stock.csv", "length (%s),price,stock\n%d,9000.50,2\n%d,9999,2\n".formatted(unit, cheap, dear));

        assertThat(Command.solve(parts, "--bins", stock, "--pack-what-fits").out())
                .contains("To pay: 18001.00. Left out: 1 piece,", "OPTIMAL");
    }

    @Test
    void theStockThatIsLeftSaysAllThatTheGivenOneDid() throws IOException {
        Path stock = file(
                "stock.csv",
                "name,material,length (mm),price,stock,shelf\n+A,oak,3000,12.5,2,north\nB,oak,6000,on request,4,south\n");
        Path once = folder.resolve("once.csv");
        Path twice = folder.resolve("twice.csv");

        Command.solve(file("parts.csv", "length (mm)\n2000\n"), "--bins", stock, "--stock-after", once);
        Command again = Command.solve(
                file("more.csv", "length (mm)\n900\n"), "--bins", once, "--stock-after", twice, "--json", "--details");

        assertThat(Files.readString(once).lines())
                .containsExactly(
                        "\uFEFFcapacity (mm),cost,stock,id,material,shelf",
                        "3000,12.5,1,'+A,oak,north",
                        "6000 mm,on request,4,B,oak,south",
                        "1000,0,1,offcut,oak,north");
        assertThat(again.json().get(0).at("/patterns/0/binTypeId").asText()).isEqualTo("offcut");
        assertThat(Files.readString(twice).lines().skip(1))
                .containsExactly(
                        "3000,12.5,1,'+A,oak,north", "6000 mm,on request,4,B,oak,south", "100,0,1,offcut,oak,north");
    }

    @Test
    void unpricedStockStaysUnpriced() throws IOException {
        Path after = folder.resolve("after.csv");

        Command.solve(
                file("parts.csv", "length\n2000\n"),
                "--bins",
                file("stock.csv", "length,stock\n3000,2\n5000,1\n"),
                "--stock-after",
                after);

        assertThat(Files.readString(after).lines())
                .containsExactly("\uFEFFcapacity,stock,id", "3000,1,", "5000,1,", "1000,1,offcut");
    }

    @Test
    void aScriptGetsItsIdsExactlyAndASpreadsheetGetsThemSafely() throws IOException {
        Path pods = file("pods.csv", "name,size,node\n@acme/web,1.5,=a\ndb,8,b\n");
        Object[] job = {pods, "--capacity", "10", "--current-column", "node", "--drain", "=a"};

        Command.solve(with(job, "--moves", folder.resolve("m.json"), "--assignment", folder.resolve("a.json")));
        Command.solve(with(job, "--moves", folder.resolve("m.csv")));

        assertThat(Files.readString(folder.resolve("m.json"))).isEqualTo("""
[{"job":"pods","step":1,"row":0,"id":"@acme/web","quantity":1,"from":"=a","to":"b","stop_first":"no","action":"MOVE","wave":0}]""");
        assertThat(Files.readString(folder.resolve("a.json"))).startsWith("""
[{"job":"pods","line":2,"row":0,"id":"@acme/web","size":1.5,"bin":1,"bin_type":"b",""");
        assertThat(Files.readString(folder.resolve("m.csv"))).contains("'@acme/web,1,'=a,b");
    }

    @Test
    void piecesWithOneValueInAColumnStayApart() throws IOException {
        Path pods = file("pods.csv", "name,size,qty,set\na,1,2,x\nb,2,1,x\nc,1,5,\n");

        JsonNode request = Command.run("read", pods, "--capacity", "100", "--apart-column", "set")
                .json()
                .get(0);

        assertThat(request.path("conflicts")).hasToString("[[0,1]]");
        assertThat(request.path("items").findValuesAsText("maxPerBin")).containsExactly("1", "null", "null");
    }

    @Test
    void zonesUnderAnotherHeadingAreAskedForAndThenKept() {
        Command asked = Command.solve(
                Command.INPUTS.resolve("replicas-now.csv"),
                "--bins",
                Command.INPUTS.resolve("racked-nodes.csv"),
                "--current-column",
                "node");

        assertThat(asked.err()).contains("--zone-column rack");
        assertThat(asked.runOffered().out()).contains("store (4): n", " to n4", "OPTIMAL, 3 bins");
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Object[] with(Object[] job, Object... flags) {
        return Stream.concat(Stream.of(job), Stream.of(flags)).toArray();
    }
}
