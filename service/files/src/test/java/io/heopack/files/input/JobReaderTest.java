package io.heopack.files.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.files.input.job.BalanceFlags;
import io.heopack.files.input.job.JobFile;
import io.heopack.files.input.job.JobFlags;
import io.heopack.files.input.job.SideFlags;
import io.heopack.files.input.text.FileContents;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.support.UsageException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobReaderTest {
    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,size,quantity\nTür,1200.5,2\nb,30,1\n",
                "\uFEFFID,SIZE,QUANTITY\r\nTür,1200.5,2\r\nb,30,1",
                "sep=;\nName;Length (mm);Qty\nTür;1.200,5;2\n;;\nb;30;1\n",
                "Cut list by length, March 2026\n\npart name\tpart_length\tpcs\nTür\t1 200,5\t2\nb\t30\t1\n",
                "qty , weight , label\r2.0 , \"1,200.50\" , Tür\r1 , 3E+1 , b\r",
                "id,size,qty,total length,\nTür,1200.5 mm,2,2401,\nid,size,qty,total length,\nb,30mm,1,30,\nTotal,1230.5,3,,\n",
                "| id | size | count |\n|---|---|---|\n| Tür | 1200.5 | 2 |\n| b | 30 | 1 |\n",
                "```csv\nid,size,qty\n-,mm,pcs\nTür,1200.5,2\nb,30,1\n```\n",
                "id size qty\nTür 1200.5 2\nb 30 1\n",
                "Tür,1200.5,2\nb,30,1\n",
                "{\"items\":[{\"id\":\"Tür\",\"size\":1200.5,\"quantity\":2},{\"id\":\"b\",\"size\":30}]}"
            })
    void oneOrderSavedManyWaysReadsTheSame(String text) {
        assertThat(rows(text.getBytes(UTF_8), true)).containsExactly("Tür 1200.5 x2", "b 30 x1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void otherEncodingsReadTheSame(String encoding) {
        assertThat(rows("id,size\nTür,5\n".getBytes(Charset.forName(encoding)), true))
                .containsExactly("Tür 5 x1");
        assertThat(notes).hasSize(encoding.startsWith("windows") ? 2 : 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7\n2.5\n4\n",
                "7 2.5 4",
                "7, 2.5, 4\n",
                "7,2.5,4",
                "7;2,5;4",
                "# sizes\n\n7\n2,5\n4",
                "Order 66\n7\n2.5\n4",
                "[7, 2.5, 4]",
                "weight\n7\n2,5\n4\n"
            })
    void plainListsAreRead(String text) {
        assertThat(rows(text.getBytes(UTF_8), true)).containsExactly(" 7 x1", " 2.5 x1", " 4 x1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2\n10\n7\n4\n",
                "Title\n\n 2\r\n10\r\n7\t1\r\n4\t1\r\n\r\n",
                "'A B'\n2\n10\n7 1\n4 1\n",
                "1\n u1 \n10.0 2 2\n7\n4\n"
            })
    void researchLayoutsAreRead(String text) {
        assertThat(rows(text.getBytes(UTF_8), false)).containsExactly(" 7 x1", " 4 x1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            size;qty/1,234;1            | true  | line 2: '1,234' could have decimals or thousands
            size;qty/1.234;1            | true  | line 2: '1.234' could have decimals or thousands
            size;qty/1,5;1/2.5;1        | true  | line 3: '2.5' does not go with the file's decimal comma
            12,5/13,5                   | true  | line 1: '12,5' could be one number with a decimal comma, or two
            length,weight/1,2           | true  | line 1: 'length' and 'weight' could both be the size
            size,qty/5,1//abc,2         | true  | line 4: the size is 'abc', which is not a number
            size,qty/5,1.5              | true  | line 2: the quantity is '1.5'; give a whole number
            size,qty/5,                 | true  | line 2: the quantity is missing
            name,size/a,5/b,           | true  | line 3: pieces are listed without a size
            {"a": 5,/"b": null}        | true  | line 2: pieces are listed without a size
            {"Package":"p","Action":"pass","Test":"T","Elapsed":"4"} | true | line 1: its Action or its Elapsed is not as go test writes it
            size,qty/-5,1               | true  | line 2: the size is '-5'; give 0 or more
            size,qty/2,5,1              | true  | line 2: it has 3 cells under 2 headings
            size/5 m/20 kg              | true  | line 3: the size '20 kg' cannot be converted to 'm'
            id,size/a,1/"b,2            | true  | line 3: a quote is opened and never closed
            2/3/4/5                     | true  | line 1: this could be a count of rows or the first size
            5 2/6                       | true  | line 2: some lines have one number and some two
            3/10/4/5                    | false | line 1: 3 rows are announced, but only 2 follow
            1/10/4/5                    | false | line 4: more follows than was announced
            {"items":[],"budget":1}     | true  | line 1: budget is not a field
            {"items":[{"size":"big"}]}  | true  | line 1: items[0].size is
            {"items":/[}                | true  | line 2: this is not valid JSON
            /                           | true  | it is empty
            """)
    void aFaultOrAnAmbiguityNamesItsLineAndCause(String lines, boolean capacityGiven, String message) {
        assertThatThrownBy(() -> rows(lines.replace('/', '\n').getBytes(UTF_8), capacityGiven))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-32", "windows-1251"})
    void anEncodingThatCannotBeToldHasToBeNamed(String encoding) {
        byte[] bytes = "id,size\nСтойка,5\n".getBytes(Charset.forName(encoding));

        assertThatThrownBy(() -> rows(bytes, true)).hasMessageContaining("name its encoding with --encoding");
    }

    @Test
    void columnsAndLinesThatAreNotUsedAreNamed() {
        rows("Order 7\nPos;Länge [mm];Anzahl;Preis\n1;500;3;2,50\n2;;;9\n\nSumme;500;4;\n".getBytes(UTF_8), true);

        assertThat(notes)
                .containsExactly(
                        "file: 1 row, 3 pieces, in mm; size 'Länge [mm]', quantity 'Anzahl'.",
                        "file: not used: column 'Pos', column 'Preis', line 1 (title), line 4 (no size), line 6 (total).");
    }

    private List<String> rows(byte[] bytes, boolean capacityGiven) {
        JobFlags flags = capacityGiven
                ? new JobFlags("1300", List.of(), null, null, BalanceFlags.NONE, Map.of(), false, null, SideFlags.NONE)
                : JobFlags.NONE;
        JobFile job = new JobReader(ReadOptions.DEFAULT, flags, new FileContents())
                .read("file", bytes)
                .get(0);
        notes.addAll(job.report());
        return job.request().getItems().stream()
                .map(item -> item.getId() + " " + job.units().size().show(item.getSize()) + " x" + item.getQuantity())
                .toList();
    }
}
