package io.heopack.files.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each question names a flag, and that flag settles it. A slash is a line break. */
class QuestionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            length,weight/5,9/5,9                  | --capacity 10   | line 1: 'length' and 'weight' could both be | --size-column length     | `5, 5 | 10`
            size,foo/5,3/4,7                       | --capacity 10   | 'foo' could be the quantity                 | --quantity-column foo    | `3 x 5, 7 x 4 | 10`
            name,length/2 x rail,6/post,4          | --capacity 10   | names in 'name' start with a count          | --id-column name         | `6 2 x rail, 4 post | 10`
            size,foo/5,3/4,7                       | --capacity 10   | --ignore-column foo                         | --ignore-column 2        | `5, 4 | 10`
            size,qty,done/6,1,yes/6,1,no           | --capacity 10   | 'done' could switch rows off                | --switch-column done     | `6 | 10`
            size,qty,status/6,1,open/6,1,cancelled | --capacity 10   | 'status' could switch rows off              | --switch-column status   | `6 | 10`
            length,width/4,45/4,70                 | --capacity 10   | rows differ in 'width'                      | --group-column width     | `4 (45), 4 (70) | 10`
            file,duration,test count/a,6,3/b,4,9   | --capacity 10          | 'test count' could count what each piece has | --ignore-column 3 | `6 a, 4 b | 10`
            name,length,kesit/a,6,tube 4x4/b,4,tube 5x5 | --capacity 10     | rows differ in 'kesit'                       | --group-column kesit | `6 a (tube 4x4), 4 b (tube 5x5) | 10`
            length,material/4,oak/4,               | --capacity 10   | line 3: 'material' is empty                 | --group-column material  | `4 (oak), 4 | 10`
            id,size/a,2150/b,2.4 m                 | --capacity 4000 | line 2: the size '2150' has no unit         | --unit mm                | `2150 a, 2400 b | 4000 mm`
            length (m),qty/2.4,3                   | --capacity 6000 | '6000' could be in m                          | --unit mm                | `3 x 2.4 | 6 m`
            length,qty/2.4,3                       | --capacity 6000mm | could be in mm or in m                    | --unit m                 | `3 x 2.4 | 6 m`
            length (m),qty/2,3                     | --capacity 6m --kerf 3 | the kerf '3' could be in m             | --unit mm                | `3 x 2 | 6 m | kerf 0.003`
            name,duration/a,5:30/b,3:00            | --capacity 8h   | could be hours and minutes                  | --unit h                 | `5:30 a, 3:00 b | 8:00`
            id,size/a,3/b,4/,7                     | --capacity 10   | line 4: '7' could be a total                | --skip-line 4            | `3 a, 4 b | 10`
            id,size/a,3/b,4/,7                     | --capacity 10   | --keep-line 4                               | --keep-line 4            | `3 a, 4 b, 7 | 10`
            id,size/a,3/sum,5/b,6                  | --capacity 10   | line 3: 'sum 5' could be a total            | --keep-line 3            | `3 a, 5 sum, 6 b | 10`
            id,size/a,3/b,tbd                      | --capacity 10   | the size is 'tbd'                           | --skip-line 3            | `3 a | 10`
            size/3/#REF!/4                         | --capacity 10   | the size is '#REF!'                         | --skip-line 3            | `3, 4 | 10`
            id,size,qty/#1,3,1/#2,tbd,2            | --capacity 10   | the size is 'tbd'                           | --skip-line 3            | `3 #1 | 10`
            3/#WERT!/4                             | --capacity 10   | line 2: '#WERT!' holds a formula's error    | --skip-line 2            | `3, 4 | 10`
            jamb 7/6/5                             | --capacity 10   | could be a title or a piece                 | --keep-line 1            | `7 jamb, 6, 5 | 10`
            3/9/4/5/6                              | --capacity 10   | could be a count of rows or the first size  | --format list            | `3, 9, 4, 5, 6 | 10`
            3/9/4/5/6                              | --capacity 10   | give --format bpplib or                     | --format bpplib          | `4, 5, 6 | 10`
            weight,pcs/41,2/790,40/19,1/205,10/130,6 | --capacity 900 | 'weight' grows with 'pcs'                  | --ignore-column pcs      | `41, 790, 19, 205, 130 | 900`
            width,height/90,7/140,6                | --capacity 10 --size-column height | rows differ in 'width' | --group-column width | `7 (90), 6 (140) | 10`
            post,2,4/rail,,5/leg,3,6               | --capacity 10   | column 2 could be the quantity              | --ignore-column 2        | `4 post, 5 rail, 6 leg | 10`
            post 7/rail 6 2/leg 5 3                | --capacity 10   | could be a title or a piece                 | --skip-line 1            | `2 x 6 rail, 3 x 5 leg | 10`
            id,weight,carton count/a,6,12/b,4,33   | --capacity 10   | 'carton count' could count what each piece  | --ignore-column 3        | `6 a, 4 b | 10`
            length (ft),length (in)/8,11/6,3       | --capacity 10   | could both be the size                      | --size-column 1 --ignore-column 2 | `8, 6 | 10 ft`
            2 60/3 50                              | --capacity 100  | either number could be the quantity         | --size-column 2 --quantity-column 1 | `2 x 60, 3 x 50 | 100`
            2 60/3 50                              | --capacity 100  | --quantity-column                           | --quantity-column 1      | `2 x 60, 3 x 50 | 100`
            60 2019/50 2020                        | --capacity 100  | could be a quantity or a name               | --id-column 2            | `60 2019, 50 2020 | 100`
            size,qty/2.150,3/880,1                 | --capacity 6000 | '2.150' could have decimals or thousands    | --decimal comma          | `3 x 2150, 880 | 6000`
            size,qty/5,1.000/5,2                   | --capacity 10   | '1.000' could have decimals or thousands    | --decimal point          | `5, 2 x 5 | 10`
            """)
    void theFlagThatAQuestionNamesSettlesIt(String lines, String flags, String question, String answer, String request)
            throws IOException {
        Path file = Files.writeString(folder.resolve("job.txt"), lines.replace('/', '\n'));

        assertThat(Reading.ofFile(file, flags).complaint()).contains(question, answer.split(" ", 2)[0]);
        assertThat(Reading.ofFile(file, flags + " " + answer).request()).isEqualTo(request);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,length,qty,price,supplier/a,6,2,3,Acme/b,4,2,9,Other | --capacity 10 | `2 x 6 a, 2 x 4 b | 10`
            length,unit weight,qty/6,1.5,2                    | --capacity 10   | `2 x 6 | 10`
            length,stock length,total length,qty/6,10,12,2    | --capacity 10   | `2 x 6 | 10`
            length,width,qty/6,45,1/4,45,1                    | --capacity 10   | `6, 4 | 10`
            file,type,size/a,mkv,6/b,tar,4                    | --capacity 10   | `6 a, 4 b | 10`
            member,section,length/post,2x4,6/rail,2x4,4                 | --capacity 10   | `6 post, 4 rail | 10`
            length,name,purpose/6,a,holds the frame together at the top/4,b,foot | --capacity 10 | `6 a, 4 b | 10`
            name,size,use/a,6,intro/b,4,credits                         | --capacity 10   | `6 a, 4 b | 10`
            length,qty/6 (leans 5 degrees),2/4,1                        | --capacity 10   | `2 x 6, 4 | 10`
            '22',6.5/'52',4                                             | --capacity 10   | `6.5 '22', 4 '52' | 10`
            name,duration/a,~6s/b,4s                                    | --capacity 10   | `6 a, 4 b | 10 s`
            `|length|qty|/|-|-|/|6|1|/|4|2|//---`                       | --capacity 10   | `6, 2 x 4 | 10`
            `\t6G  web/\t4G  db`                                        | --capacity 10G  | `6 web, 4 db | 10 GiB`
            length,length if thin/6,/4,/5,3                   | --capacity 10   | `6, 4, 5 | 10`
            weight,volume/6,0/4,0                             | --capacity 10   | `6, 4 | 10`
            routed_mm,cut_mm/5,6/3,4                          | --capacity 10   | `6, 4 | 10 mm`
            cutsize;repetition/6;1/4;2                        | --capacity 10   | `6, 2 x 4 | 10`
            part,qty,length/a,2,6/b,3,4/frame subtotal,5,/c,1,3 | --capacity 10 | `2 x 6 a, 3 x 4 b, 3 c | 10`
            `6G\tweb/4G\tdb/10G\t./10G\ttotal`                | --capacity 10G  | `6 web, 4 db | 10 GiB`
            part,length,for/a,6,the left post/b,4,on the wall | --capacity 10   | `6 a, 4 b | 10`
            Back In Black,,1980,6,9/Say Anything,Rock,1993,4,8    | --capacity 10 --size-column 4 --ignore-column 3 --ignore-column 5 | `6 Back In Black, 4 Say Anything | 10`
            length (mm),length (in)/1540,60.63/980,38.58      | --capacity 6000 | `1540, 980 | 6000 mm`
            title,length,voices/a,3:13,alto/b,4:01,bass       | --capacity 9min | `3:13 a, 4:01 b | 9:00`
            dataset,size (GB),alphabet/a,6,7/b,4,17           | --capacity 10GB | `6 a, 4 b | 10 GB`
            `"- 2 X POST, 6MM",/- 3 x rail 4mm`               | --capacity 10mm | `2 x 6 POST, 6MM, 3 x 4 rail 4mm | 10 mm`
            no,size/1,6/2,4/3,5                               | --capacity 10   | `6, 4, 5 | 10`
            size,qty/2.150,3/1.240,1                          | --capacity 6    | `3 x 2.15, 1.24 | 6`
            size/1200 mm/880                                  | --capacity 2000 | `1200, 880 | 2000 mm`
            5 1821/500 3                                      | --capacity 512  | `1821 x 5, 3 x 500 | 512`
            size,qty/3000.00000000001,2                       | --capacity 6000 | `2 x 3000.00000000001 | 6000`
            size,qty/1219.2000000000003,5                     | --capacity 6096 | `5 x 1219.2 | 6096`
            size/0.12345678901234567/0.87654321098765444      | --capacity 1    | `0.1234567891, 0.876543211 | 1`
            """)
    void anUnrelatedColumnOrAPlainReadingNeedsNoQuestion(String lines, String flags, String request)
            throws IOException {
        Path file = Files.writeString(folder.resolve("job.txt"), lines.replace('/', '\n'));

        assertThat(Reading.ofFile(file, flags).request()).isEqualTo(request);
    }

    @Test
    void aSecondSizeIsNoRemarkInBrackets() throws IOException {
        Path file = Files.writeString(folder.resolve("job.csv"), "qty,length\n2,6 (left) / 7 (right)\n3,4\n");

        assertThat(Reading.of(file, "--capacity", 10).complaint()).contains("line 2", "which is not a number");
    }

    @Test
    void anUnknownColumnOfBinTypesCouldBeTheStock() throws IOException {
        Path items = Files.writeString(folder.resolve("job.txt"), "6\n6\n");
        Path bins = Files.writeString(folder.resolve("bins.csv"), "length,price,left\n10,5,9\n6,0,1\n");

        assertThat(Reading.of(items, "--bins", bins).complaint()).contains("'left' could be the stock");
        assertThat(Reading.of(items, "--bins", bins).answered().request())
                .isEqualTo("6, 6 | 10 cost 5 stock 9, 6 cost 0 stock 1");
    }
}
