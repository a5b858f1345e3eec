package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.ZstdOutputStream;
import io.github.symdirect.cli.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case is a text, in which ~ ends a line and → is a tab, then options, then what must come of it. */
class TextFormsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "::", quoteCharacter = '`', textBlock = """
            1~2~3 :: :: 1 2 3
            1 2 3 :: :: 1 2 3
            1,2,3~ :: :: 1 2 3
            100,200,300 :: :: 100 200 300
            1.5, 2.5, 3 :: :: 1.5 2.5 3
            1,5;2,5;3 :: :: 1.5 2.5 3
            1 2 3~4 5 6~7 :: :: 1 2 3 4 5 6 7
            1 2~3 4 :: --list :: 1 2 3 4
            1,~2,~3 :: :: 1 2 3
            x~1~~NA~nan~NULL~#N/A~""~2~~ :: :: 1 NaN NaN NaN NaN NaN NaN 2
            2020 sales~1~2 :: :: 1 2
            x,w~1,2~3,~5,NA~7,0 :: --weights w :: 1 NaN NaN 7
            NA~1~2 :: :: NaN 1 2
            x~1,5~2,5~3,5 :: :: 1.5 2.5 3.5
            x~1,5~2~-3,25 :: :: 1.5 2 -3.25
            1,5~2~3,25 :: :: 1.5 2 3.25
            1,05~2,10 :: :: 1.05 2.1
            1,5~2,7 :: --decimal comma :: 1.5 2.7
            1,5~2,7 :: --delimiter comma --column 1 :: 1 2
            1,5~2,7 :: --column 2 :: 5 7
            1,5~2,7 :: --column 1 --weights 2 :: 1 2
            x,y~1,5~2,7 :: --column y :: 5 7
            x,y~1,5~2~3~4 :: --column x :: 1 2 3 4
            Weight, kg~1,5~2~3,5 :: :: 1.5 2 3.5
            Annual income~1 234~987~12 000 :: :: 1234 987 12000
            x~5 €~7,5 € :: :: 5 7.5
            x~1,234.5~2,000~7 :: :: 1234.5 2000 7
            x~1.234,5~2.000~7 :: :: 1234.5 2000 7
            x~1.234~5.678 :: :: 1.234 5.678
            a;x~p;1.2e3~q;5.678 :: :: 1200 5.678
            a,x~p,1.250~q,5 :: :: 1.25 5
            x~"1,234"~987 :: :: 1234 987
            p 1,5 2,5~q 3,5 4,5 :: --column 3 :: 2.5 4.5
            Main St 5,1.5~Elm St 7,2.5 :: :: 1.5 2.5
            a,x~p,"1,250"~q,987 :: :: 1250 987
            a;x~0,5;1,234~0,7;5,678 :: --column x :: 1.234 5.678
            x~1,234~5,678 :: --decimal point :: 1234 5678
            x~1.234~5.678 :: --decimal comma :: 1234 5678
            x~1.234~5.678.901 :: :: 1234 5678901
            x~$1,234~($5,678)~-$2~$-3 :: :: 1234 -5678 -2 -3
            x~1'234.5~12,34,567~−4~5-~+6~.5~7.~1E+03~2.5D-01~١٢ :: :: 1234.5 1234567 -4 -5 6 0.5 7 1000 0.25 12
            x~12%~0~7.5 % :: :: 12 0 7.5
            sep=;~a;x~p,q;1,5 :: :: 1.5
            a;b;c;1,5~d;e;f;2,5 :: :: 1.5 2.5
            1,5 2,5~3,5 4,5 :: --column 2 :: 2.5 4.5
            id,tags,x~1,3|4|5,2~2,6|7|8,9 :: --column x :: 2 9
            name, x~"a, b", 1~ "c", 2 :: :: 1 2
            name,x~"two~lines",1~b,2 :: :: 1 2
            a,x~"Al" B,1~C,2 :: --no-quotes :: 1 2
            `  a    x~  p →1.5~  q   22` :: :: 1.5 22
            "a" "x"~"1" "p" 5~"2" "q" 7 :: :: 5 7
            "x"~"1" 5~"2" 7 :: :: 5 7
            x~1 5.5~2 7 :: :: 5.5 7
            a→x~r1→1→5~r2→2→7 :: --column x :: 5 7
            "x","y"~"1",5,6~"2",7,8 :: --column x :: 5 7
            "","x"~"1",5~"2",7 :: :: 5 7
            ,x~0,5~1,7 :: :: 5 7
            ,0~0,1.5~1,2.5 :: :: 1.5 2.5
            `# x y~1 2~3 4` :: --column y :: 2 4
            `# made by "me, today~# more~x~1~# note~2` :: :: 1 2
            `#,x~#1,5~#2,7` :: :: 5 7
            Quake report~x~1~2 :: :: 1 2
            Report~~x~1~2 :: :: 1 2
            Report~x~1~2 :: --column X :: 1 2
            "Best" data, 2020~Rows,2~a,b,x~p,q,1~r,s,2 :: :: 1 2
            Report,,~,,~a,b,x,~p,q,1,~,,,~r,s,2, :: :: 1 2
            Depths of 2 quakes in Fiji~a x~p 1~q 2 :: :: 1 2
            a,x,note~p,1~q,2,fine :: :: 1 2
            land,2019,2020~p,1,2~q,3,4 :: --column 2020 :: 2 4
            land,2019,2020~p,1,2~q,3,4 :: --column 2 :: 1 3
            10~1~2 :: --header :: 1 2
            a,b~km,kg~1,2~3,4 :: --skip 2 --column 2 :: 2 4
            a, GRÖSSE ~1,2~3,4 :: --column größe :: 2 4
            a,x~p,1~q,2~Total,3 :: :: 1 2 NaN
            a,x~p,1~q,2~Total,7 :: :: 1 2 7
            """)
    void reads(String text, String options, String expected) {
        Reading.of(bytes(text), args(options))
                .assertValues(Stream.of(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "::", quoteCharacter = '`', textBlock = """
            ~ ~ :: :: it is empty
            x~ :: :: empty below the header
            a,b~1,2~3,4 :: :: 'a' (1), 'b' (2); choose one with --column
            a,b~1,2 :: --column c :: no column 'c' for --column; the columns are 'a' (1), 'b' (2)
            a,b~1,2 :: --column 0 :: no column '0'
            x,x~1,2 :: --column x :: several columns are named 'x'
            x~1~2~abc~4 :: :: line 4, column 1 ('x'): 'abc' is not a number
            x~abc~1~2 :: :: line 2, column 1 ('x')
            a,x~p,abc~q,1~r,2 :: :: line 2, column 2 ('x')
            a,x~"p~q",1~~r,0x1p3~s,2 :: :: line 5, column 2 ('x')
            x~1~2~1.5f :: :: '1.5f' is not
            x~1~2~1.2.3 :: :: '1.2.3' is not
            x~1~2~--3 :: :: '--3' is not
            x~1~2~65+ :: :: '65+' is not
            x~1~2~#DIV/0! :: :: '#DIV/0!' is not
            x~1,5~2,5~oops,1~3,5 :: :: line 4, column 1 ('x')
            1.5 or so~3~4 :: :: --header or --no-header
            7 # note~3~4 :: :: --header or --no-header
            12x~3~4 :: :: --header or --no-header
            1;abc~2;5~3;6 :: --column 1 :: --header or --no-header
            1,abc~2,5~3,6 :: --column 1 :: --delimiter comma
            land,2020~p,1~q,3 :: :: --header or --no-header
            1,5~2,7 :: :: --decimal comma
            x~1 234~2 345 :: :: --delimiter none or --delimiter space
            x~1,234~5,678 :: :: --decimal point or --decimal comma
            a;x~p;1.234~q;5.678 :: :: --decimal point or --decimal comma
            x~12.500~987 :: :: --decimal point or --decimal comma
            a;x~p;1.5~q;2,5 :: :: mixes decimal points ('1.5' on line 2) with decimal commas ('2,5' on line 3)
            x~1.5~2 :: --decimal comma :: '1.5' on line 2 has a decimal point
            x~12%~0.15 :: :: mixes percentages
            id,x~1,abc~2,def~3,5 :: :: several columns hold numbers
            Elm 5,15~Oak 7,22 :: :: --delimiter comma or --delimiter space
            x~$5~€6 :: :: mixes units
            a,x~p,1,5~q,2,5 :: :: one cell more than the header
            a,x~p,1~q,2,5~r,3 :: :: line 3 has 3 cells but the table has 2
            a b c~1 2 3~4 6~7 8 9 :: --column b :: line 3 has 2 cells
            x,a~1,p~2,"q~3,r :: :: line 3: a quote opens and is never closed
            x,a~1,p~2,"q"r~3,s :: :: line 3: cell 2 has text after its closing quote
            x~1 :: --sheet 1 :: not an .xlsx workbook
            """)
    void refuses(String text, String options, String phrase) {
        Reading.assertRefused(phrase, bytes(text), args(options));
    }

    @Test
    void evidenceOnTheLastLineDecidesTheWholeColumn() {
        double[] values =
                Reading.of("x\n" + "1.234\n".repeat(70_000) + "0,5\n").data().values();
        assertEquals(70_000 * 1234 + 0.5, DoubleStream.of(values).sum());
    }

    @Test
    void aLateWindowsAccentIsReadAndReported() {
        Reading reading = Reading.of(("g,x\n" + "a,1\n".repeat(30_000) + "café,2\n").getBytes(ISO_8859_1), "--by", "g");
        assertEquals("café", reading.data().groups().name(1));
        assertTrue(reading.warnings().contains("Windows-1252"));
    }

    @Test
    void obeysANamedEncoding() {
        byte[] russian = "а,вес\n1,2\n".getBytes(Charset.forName("windows-1251"));
        Reading.of(russian, "--encoding", "windows-1251", "--column", "ВЕС").assertValues(2);
        Reading.assertRefused("not valid UTF-8", russian, "--encoding", "UTF-8");
    }

    @Test
    void readsAListOnOneLineLongerThanAnyTableIsWide() {
        assertEquals(120_000, Reading.of("1.5 ".repeat(120_000)).data().values().length);
    }

    @Test
    void refusesWhatLiesBeyondTheLimits() {
        Reading.assertRefused("limit of 16777216 characters", bytes("a,x~p,1~" + "q".repeat(17_000_000) + ",2~"));
        Reading.assertRefused("limit of 100000 columns", bytes("a,x~" + "p,1~".repeat(300) + ",".repeat(100_001)));
        Reading.assertRefused("it is not text", new byte[4096]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,x~\"%s\",1~q,2~\"%1$s\",3", "a→x~%s→1~q→2~%1$s→3", "x;a~1;p~2;%s~3;q"})
    void aLongCellInAnotherColumnDoesNoHarm(String form) {
        String polygon = "POLYGON((" + "1.5 2.25, ".repeat(250_000) + "0 0))";
        Reading.of(bytes(form.formatted(polygon))).assertValues(1, 2, 3);
    }

    @Test
    void lineBreaksInQuotesLoseNoRowAndKeepTheLinesCounted() {
        String rows = "1,\"a\rb\"\n2,\"\"\n3,\"c\r\nd\n\re\"\n".repeat(30_000);
        assertEquals(90_000, Reading.of("x,note\n" + rows).data().size());
        Reading.assertRefused("line 210002,", ("x,note\n" + rows + "oops,f\n4,g\n").getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"24\\\" wide, black\"", "\"say \\\"hi\\\"\"", "\"size 24\\\"\"", "\"C:\\dir\\\""})
    void aQuoteMayBeEscapedWithABackslash(String cell) {
        Reading.of("name,x\np,1\n" + cell + ",2\nq,3\n").assertValues(1, 2, 3);
    }

    @Test
    void aHeaderMayHaveTabsWhereItsRowsHaveSpaces() {
        Reading.of("a b\tx\tc\n1  2  3\t\"p q\"\n4  5  6\t\"r s\"\n", "--column", "x")
                .assertValues(3, 6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsBzip2AndZstdAndRefusesThemCutShort(boolean isZstd) throws IOException {
        var packed = new ByteArrayOutputStream();
        for (String part : new String[] {"x\n1\n", "2\n"}) {
            try (OutputStream out = isZstd ? new ZstdOutputStream(packed) : new BZip2CompressorOutputStream(packed)) {
                out.write(part.getBytes(UTF_8));
            }
        }
        Reading.of(packed.toByteArray()).assertValues(1, 2);
        Reading.assertRefused("cut short", Arrays.copyOf(packed.toByteArray(), packed.size() - 3));
    }

    @Test
    void refusesGzipThatIsCutShortOrUnpacksWithoutEnd() throws IOException {
        byte[] packed = Reading.gzip(bytes("x~" + "1~".repeat(100_000)));
        Reading.assertRefused("cut short", Arrays.copyOf(packed, packed.length - 9));
        var members = new ByteArrayOutputStream();
        byte[] member = Reading.gzip(new byte[1 << 20]);
        IntStream.range(0, 300).forEach(i -> members.writeBytes(member));
        Reading.assertRefused("unpacks to more than", members.toByteArray());
    }

    @Test
    void survivesDamage() {
        byte[] valid = bytes("# note~Report~name;x~\"a;b\";1,5~c;1.234,5 €~d;NA~e;-2e3~");
        Mutations.check(valid, 500, Reading::of);
    }

    static byte[] bytes(String text) {
        return text.replace('~', '\n').replace('→', '\t').getBytes(UTF_8);
    }

    static String[] args(String options) {
        return options == null ? new String[0] : options.split(" ");
    }
}
