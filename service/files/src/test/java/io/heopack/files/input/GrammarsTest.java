package io.heopack.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.avro.Family;
import io.heopack.avro.PackingRequest;
import io.heopack.files.input.job.BalanceFlags;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.job.SideFlags;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the formats of programs are read as. Sizes are given in the units of the file. */
class GrammarsTest {
    private static final JobReader READER = new JobReader(
            ReadOptions.DEFAULT,
            new JobFlags(
                    null,
                    List.of(),
                    null,
                    null,
                    new BalanceFlags(true, 2L, List.of(), null),
                    Map.of(),
                    false,
                    null,
                    SideFlags.NONE),
            new FileContents());

    @TempDir
    Path folder;

    @Test
    void noTestIsTakenForATotalAndASuitesFurtherTimeIsItsSetup() {
        JobFile job = read("""
<testsuites time="99"><testsuite name="a" time="9"><testcase classname="A" name="one" time="1"/><testcase classname="A" name="two" time="1,5"/><testcase classname="A" name="total" time="2.5"/></testsuite>
<testsuite name="b" time="1"><testcase name="sum" time="1,200.0"/><testcase name="skipped"/></testsuite></testsuites>""");

        assertThat(rowsOf(job)).containsExactly("A.one 1 a", "A.two 1.5 a", "A.total 2.5 a", "sum 1200", "skipped 0");
        assertThat(job.request().getFamilies()).containsExactly(new Family("a", 40L, 0L, false));
    }

    @Test
    void theReportsOfDotnetCountADataDrivenTestOnce() {
        assertThat(rowsOf(read("""
<TestRun><Results><UnitTestResult testName="Rows" duration="00:01:02.50"><InnerResults><UnitTestResult testName="Rows (1)" duration="00:00:30"/></InnerResults></UnitTestResult></Results></TestRun>"""))).containsExactly("Rows 62.5");
        assertThat(rowsOf(read("""
<test-run><test-suite duration="9"><test-case name="x" fullname="N.C.x" classname="N.C" duration="2"/></test-suite></test-run>"""))).containsExactly("N.C.x 2");
        assertThat(rowsOf(read("""
<assemblies><assembly time="9"><collection time="9"><test name="N.C.y" type="N.C" time="3"/></collection></assembly></assemblies>"""))).containsExactly("N.C.y 3");
    }

    @Test
    void aGoTestIsOnePieceWithItsSubtests() {
        assertThat(rowsOf(read("""
{"Action":"run","Package":"p","Test":"TestA"}
{"Action":"pass","Package":"p","Test":"TestA/parallel","Elapsed":4.5}
# a line of the compiler
{"Action":"pass","Package":"p","Test":"TestA","Elapsed":0}
{"Action":"fail","Package":"p","Test":"TestB","Elapsed":2}
{"Action":"fail","Package":"p","Elapsed":7}"""))).containsExactly("p.TestA 4.5", "p.TestB 2");
    }

    @Test
    void ctestsRunsAreNoQuantityAndItsFailuresNoTests() {
        assertThat(rowsOf(read("mesh io 5 1.25  \ntotal 4 1.25\n---\ntotal\n")))
                .containsExactly("mesh io 1.25", "total 1.25");
    }

    @Test
    void aKubectlCellAddsUpItsContainersAndAStarredRowItsPods() {
        assertThat(
                        rowsOf(
                                read(
                                        "NODE   NAME    CPU\nn1     *       9\nn1     web     1,250m\nn1     total   <none>\nn1     db      2,2\n")))
                .containsExactly("web 1250", "total 0", "db 4000");
    }

    @Test
    void reportsMakeOneJobAndTablesDoWhenMerged() throws IOException {
        List<String> reports = List.of(
                file("<testsuite><testcase name='a' time='1'/></testsuite>"),
                file("<testsuite><testcase name='b' time='2'/></testsuite>"));
        List<String> tables =
                List.of(file("length,material\n2 m,Oak\n"), file("material,length (mm)\noak,300\npine,400\n"));

        assertThat(READER.read(reports, false, "")).map(GrammarsTest::rowsOf).containsExactly(List.of("a 1", "b 2"));
        assertThat(READER.read(tables, false, "")).hasSize(2);
        assertThat(READER.read(tables, true, ""))
                .map(JobFile::request)
                .flatMap(PackingRequest::getItems)
                .map(item -> item.getSize() + " " + item.getGroup())
                .containsExactly("2000 Oak", "300 Oak", "400 pine");
        assertThatThrownBy(() -> READER.read(List.of(tables.get(0), file("length\n5 m\n")), true, ""))
                .hasMessageContaining("whether it names materials");
    }

    private String file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "job", ""), text).toString();
    }

    private static JobFile read(String text) {
        return READER.read("file", text.getBytes(UTF_8)).get(0);
    }

    private static List<String> rowsOf(JobFile job) {
        assertThat(job.request().getItems()).allMatch(item -> item.getQuantity() == 1);
        return job.request().getItems().stream()
                .map(item ->
                        (item.getId() + " " + job.units().size().show(item.getSize()) + " " + item.getFamily()).strip())
                .toList();
    }
}
