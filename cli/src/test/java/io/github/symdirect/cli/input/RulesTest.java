package io.github.symdirect.cli.input;

import static io.github.symdirect.cli.input.TextFormsTest.args;
import static io.github.symdirect.cli.input.TextFormsTest.bytes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.input.column.Groups;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case is a text as in {@link TextFormsTest}, options, the values, and a phrase of the warnings or none at all. */
class RulesTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "::", quoteCharacter = '`', textBlock = """
            t,air,rh~TS,Deg C,%~~t1,1,5~t2,2,6 :: --column air :: 1 2 :: line 2 below the header
            t,air~,Avg~t1,1~t2,2 :: :: 1 2 :: line 2 below the header
            mass~(g)~1~2 :: :: 1 2 :: line 2 below the header
            ID,B1E~Geography,Estimate!!Rent~g1,1~g2,2 :: --column B1E :: 1 2 :: line 2 below the header
            org→day→q~5s→20d→14n~US→d1→1~US→d2→2 :: --column q --strip-marks :: 1 2 :: line 2 below the header
            yyyy mm tmax rain~degC mm~1900 1 5 7~1900 2 6 8 :: --column tmax :: 5 6 :: line 2 below the header
            `#YY WSPD GST~#yr m/s m/s~2020 1 3~2021 2 4` :: --column WSPD :: 1 2 ::
            | a | x |~|:-|-:|~| p q | 1 |~| r | 2 | :: --column 2 :: 1 2 :: rule on line 2
            +---+---+~| a | x |~+---+---+~| p | 1 |~| q | 2 |~+---+---+~2 rows in set :: :: 1 2 :: line 7 on
            ` x~-----~ 1~ 2~(2 rows)~~` :: :: 1 2 :: line 5 on
            y a b~1 2 3~~y a b~4 5 6~y a b~~Divide by 100 to get degrees. :: --column a :: 2 5 :: header on line 4 and 1 more
            x,a~1,p~2,q~Source: us~See page 7 :: :: 1 2 :: line 4 on
            a;x~p;1~q;2~______~Stand;heute :: :: 1 2 :: line 5 on
            a,x~Total,6~p,1~q,2~r,3~Note: none, :: :: NaN 1 2 3 NaN :: line 2 is the total
            a,b,x~1,p,1~2,q,2~,Grand total:,3 :: --column x :: 1 2 NaN :: line 4 is the total
            a,x~p,1~q,2~Subtotal,3~r,4~s,6~Subtotal,10~Total,13 :: :: 1 2 NaN 4 6 NaN NaN :: line 4 and 2 more are totals
            a,x~Total Creek,5~p,1~q,2~Total,8 :: :: 5 1 2 NaN :: line 5 is the total
            a,x~p,3~q,4~Total Recall,7~r,9 :: :: 3 4 7 9 ::
            a,x~p,3~q,4~**Sub-Total**,7~r,1~s,1~SUM,2 :: :: 3 4 NaN 1 1 NaN :: --keep-totals
            a,x~p,1~q,2~r,4~Total,7 :: --keep-totals :: 1 2 4 7 ::
            g,a,x~N,p,1~N,q,2~N,Total,3~S,p,4~S,q,5~S,Total,9 :: --by g :: 1 2 NaN 4 5 NaN :: line 4 and 1 more
            g,a,x~N,p,1~N,q,2~N,Total,3~S,p,4~S,q,5~S,Total,9 :: --by a :: 1 2 3 4 5 9 ::
            a,x~p,1~q,2~Alien: The Long Way Home,~r, :: :: 1 2 NaN NaN ::
            a,x~p,1~~q,2~~r,4~Not measured this year,no sample taken :: --skip-text --lines 2.. :: 1 2 4 NaN :: 'no sample taken' (1)
            a,x,y~p,ND,BDL~q,1,2~r,3,4 :: --column x --skip-text :: NaN 1 3 :: 'ND' (1)
            a,x,y~p,NS,n/d~q,1,2~r,3,4 :: --column x --skip-text :: NaN 1 3 :: 'NS' (1)
            A→B→C~9N→9N→2S~1→2→*~3→4→* :: --column B :: 2 4 :: line 2 below the header
            t,x,at~TS,Deg C,W/m^2~,Max,TMx~2020-01-01,1,2020-01-01~2020-01-02,2,2020-01-01 :: :: 1 2 :: line 3 below
            x~1~.~..~.~---~\\N~None~(X)~2 :: :: 1 NaN NaN NaN NaN NaN NaN NaN 2 :: '.' (2), '..' (1), '---' (1)
            a,x~p,1~q,2~United Arab Emirates, :: :: 1 2 NaN ::
            x,a~1,p~2,q~~NA,r :: :: 1 2 NaN ::
            a,x~p,1~q,2~~Peru, :: :: 1 2 NaN ::
            a,b,x~p,u,1~q,v,2~~Papua New Guinea,,~Source: us :: :: 1 2 NaN :: line 6 on
            a,x~p,33.3%~q,33.3%~r,33.3%~Total,100% :: :: 33.3 33.3 33.3 NaN :: line 5 is the total
            `  a b~0 1 2.5~1 2 3.5~~[2 rows x 2 columns]` :: --column b :: 2.5 3.5 :: line 5 on
            a,x~Mean Street,1~q,2~r,3 :: :: 1 2 3 ::
            class,x~1a,10~1b,20~2a,35 :: :: 10 20 35 ::
            a,x,note~p,31,-~q,42,-~r,27,late :: :: 31 42 27 ::
            """)
    void leavesOutWhatIsPlainlyNoData(String text, String options, String values, String warning) {
        check(text, options, values, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "::", quoteCharacter = '`', textBlock = """
            name;x~id;0123456~2020-01;1.5~2020-02;2.5 :: :: 123456 1.5 2.5 :: line 2 has a word in column 1
            a,x,y~1,2,3~p,7.5,1~q,8.5,2 :: --column x :: 2 7.5 8.5 :: give --lines 3..
            a,x~p,1~q,2~r,4~Everywhere,7 :: :: 1 2 4 7 :: line 5, column 2 ('x'): 7 equals the sum
            a,x~p,1~q,2~r,6~~Mid,3 :: :: 1 2 6 3 :: from line 6 on may sum up
            y,x~2001,1~2002,2~2003,6~Typical,3 :: --column x :: 1 2 6 3 :: give --lines ..4
            s,t,x~p,Count,3~p,09:00,1~p,10:00,7~p,11:00,5~p,CV,9 :: :: 3 1 7 5 9 :: line 2, line 6 have a word
            a,x~RI,1~SC,2~SD,6~TN,4 :: :: 1 2 6 4 ::
            a,x~p,7~q,2~Total,7 :: :: 7 2 7 :: is not the sum
            a,x~Seine,7~Somme,7~Tarn,2 :: :: 7 7 2 ::
            a,x~p,1~q,2~r,6~~s,4~t,5 :: :: 1 2 6 4 5 ::
            a,x~p,1012~q,1013~r,1017~~s,1015 :: :: 1012 1013 1017 1015 ::
            a,x~p,1~q,2~r,6~~All,9~Top,6 :: :: 1 2 6 9 6 :: from line 6 on may sum up
            a,x~p,1~q,2~r,6~Total,9~Mean,3~Top,6 :: :: 1 2 6 NaN 3 6 :: from line 6 on may sum up
            lot,x~A1,1~A2,2~B1,6~Annex,4 :: :: 1 2 6 4 ::
            t,x~2020Q1,1~2020Q2,2~2020Q3,6~Peak,6 :: :: 1 2 6 6 :: line 5 has a word
            x~1.5~2~9.99~99.99 :: :: 1.5 2 9.99 99.99 ::
            x~1~2~-9999~3 :: :: 1 2 -9999 3 :: line 4, column 1 ('x'): -9999 looks like a code
            x~999.9~1~2 :: :: 999.9 1 2 :: --missing=999.9
            x~500~-99.9~700 :: :: 500 -99.9 700 :: --missing=-99.9
            x~1~990~999 :: :: 1 990 999 ::
            x~7~(5)~9 :: :: 7 -5 9 :: '(5)' on line 3 was read as negative
            x~7~5-~9~5- :: :: 7 -5 9 -5 :: --strip-marks
            x~7~(5)~9~(2) :: :: 7 -5 9 -2 ::
            p;1;14,3~q;2;3,5 :: --column 3 :: 14.3 3.5 ::
            a;b;x~p;1;1.5~q;3~r;2;2.5 :: --column 3 :: 1.5 NaN 2.5 :: fewer than 3 cells
            """)
    void keepsWhatIsDoubtful(String text, String options, String values, String warning) {
        check(text, options, values, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "::", quoteCharacter = '`', textBlock = """
            a,x~p,1~q,Withheld~r,2 :: --missing withheld :: 1 NaN 2 ::
            a;x~p;1,5~q;-9999.0~r;-9.999~s;-9999 :: --missing=-9999 :: 1.5 NaN NaN NaN ::
            x~1~inf~-Infinity~9e2 :: --missing inf --missing 900.0 :: 1 NaN NaN NaN ::
            a,x~p,1~q,what~r,2 :: --skip-text :: 1 NaN 2 :: 'what' (1)
            a x~1 1~2 2~3 3 Provisional :: --column x --skip-text :: 1 2 3 :: remark after the last cell on line 4
            y m x~1 1 1~2 2 2~Site closed~Moved in 1990 to the hill~3 3 3 :: --column x --skip-text :: 1 2 NaN NaN 3 :: 'Site closed' (1)
            a x y~1 1 1~2 2 2~3 3 :: --column y --missing= :: 1 2 NaN :: fewer than 3 cells
            a→x~p→1.5 p~q→2.5*~r→250,000+~s→2,500-~t→: c~u→<0.5~v→-3[a] :: --strip-marks :: 1.5 2.5 250000 2500 NaN 0.5 -3 :: 'p' (1), '*' (1)
            a→x~p→100~q→45.00-~r→70.00-~s→30* :: --strip-marks :: 100 -45 -70 30 :: '*' (1)
            a→x~p→1 kg~q→2.5 kg :: --strip-marks :: 1 2.5 :: 'kg' (2)
            a→x~p→1 u~q→2E~r→4 (d)~s→8 be :: --strip-marks :: 1 2 4 8 :: 'be' (1)
            a→x~p→1 (0.5)~q→2[note 3]~r→4* p~s→8¹ :: --strip-marks :: 1 2 4 8 :: '(0.5)' (1)
            a,x~p,junk~q,1~r,2~s,junk :: --column x --lines 3..4 :: 1 2 ::
            a,x~p,1~~b,y,z~s,10,5~t,20,6 :: --column y --lines 5.. :: 10 20 ::
            a,x~p,1~q,2~"broken" quote :: --lines ..3 :: 1 2 ::
            """)
    void obeysTheWaysOn(String text, String options, String values, String warning) {
        check(text, options, values, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "::", quoteCharacter = '`', textBlock = """
            a,x~p,1~q,2~r,not available here :: :: --missing 'not available here', or --skip-text
            day,x,y~d1,M,T~d2,1,1~d3,2,2 :: --column x :: line 2, column 2
            a,x~p,1~q,2 p~r,3 :: :: --strip-marks
            a→x~p→100~q→45-~r→70-~s→30* :: --strip-marks :: would take away their sign
            a→x~p→1 kg~q→2 lb :: --strip-marks :: it mixes units
            a→x~p→700~q→3 kg :: --strip-marks :: it mixes a unit
            a→x~p→1 kg~q→2 kg :: --column x :: give --strip-marks
            a→x~p→£1~q→£2*~r→£3 :: :: give --strip-marks
            a→x~p→2,500-~q→250,000+~r→7 :: :: and '2,500-' as positive, give --strip-marks
            x,a~1,p~Source: us~2,q :: :: line 3, column 1
            a x~1 1~2 2~3 3 Provisional :: --column x :: give --skip-text
            a,x~p,1~q,2,5~r,3 :: --skip-text :: line 3 has 3 cells
            id,x~1,.~2,.~3,. :: :: choose one with --column
            area,x~811,1.5 p~407,2.5 e :: :: choose one with --column
            a,x~p,1~q,7~r,2 :: --column 7 :: there is no column '7'
            a,x~p,1~q,7~r,2 :: --column q :: there is no column 'q'
            day~2020-01-01~2020-01-02 :: :: but a date
            day,a~1/2/2020,p~1/3/2020,q :: :: only dates
            x~1 :: --lines 5..9 :: empty in --lines 5..9
            id,x~1,1.2k~2,3.4k~3,20k :: :: several columns hold numbers
            year,x~2001,33.9 S~2002,12.1 N :: :: several columns hold numbers
            a,x~p,3~q,4~~r,14.5* :: :: --strip-marks
            a,x~p,3~q,4~~r,1.2k :: :: convert such cells first
            a,x~p,12°~q,4~r,5 :: :: '12°' is not a number
            a,x~p,10²~q,10³~r,5~s,7 :: :: '10²' is not a number
            a,x~p,2.5 kg~q,300 g~r,10 kg :: :: '2.5 kg' is not a number; if what follows
            """)
    void refusesWithAWayOn(String text, String options, String phrase) {
        Reading.assertRefused(phrase, bytes(text), args(options));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "::", textBlock = """
            g,a,x~N,p,1~S,q,2~Total,,3~Source: us :: N S
            g,a,x~,Total,3~N,p,1~g,a,x~S,q,2~----,----,---- :: N S
            g,a,x~N,p,1~S,q,2~Source: our own survey,, :: N S
            g,w,x~N,1,1~S,1,2~Total,2, :: N S
            g,a,x~unit,,kg~N,p,1~S,q,2~~Notes,, :: N S
            """)
    void whatIsLeftOutMakesNoGroup(String text, String names) {
        Groups groups =
                Reading.of(bytes(text), "--column", "x", "--by", "g").data().groups();
        assertEquals(
                names, IntStream.range(0, groups.count()).mapToObj(groups::name).collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.2k",
                "3 M",
                "4bn",
                "2B",
                "45 DR",
                "45 cr",
                "33.9 S",
                "8W",
                "$1.2 b",
                "1.2 b",
                "50p",
                "16a",
                "3万",
                "5 (000)",
                "5 (-)",
                "5 (lakh)",
                "45.00-*",
                "5 (million)",
                "7 Mio.",
                "10³",
                "6 p (k)"
            })
    void aSuffixThatCanChangeTheValueIsNeverStrippedOrAdvised(String cell) {
        byte[] table = bytes("a→x~p→1~q→" + cell + "~r→2");
        Reading.assertRefused("line 3", table, "--strip-marks");
        String message = assertThrows(IllegalArgumentException.class, () -> Reading.of(table))
                .getMessage();
        assertFalse(message.contains("--strip-marks"), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "£1.20~50p~£2",
                "£1.20~50 p~£2",
                "5%~7*~9%",
                "1~2 kg~3",
                "1 kg~2 lb~3 kg",
                "45-~30*~70-",
                "1k~2k~3k"
            })
    void strippingIsNotAdvisedWhereTheColumnWouldBeRefused(String cells) {
        byte[] table = bytes("a→x~p→" + cells.replace("~", "~p→"));
        assertThrows(IllegalArgumentException.class, () -> Reading.of(table, "--column", "x", "--strip-marks"));
        String message = assertThrows(IllegalArgumentException.class, () -> Reading.of(table, "--column", "x"))
                .getMessage();
        assertFalse(message.contains("--strip-marks"), message);
    }

    private static void check(String text, String options, String values, String warning) {
        Reading reading = Reading.of(bytes(text), args(options));
        reading.assertValues(
                Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray());
        assertTrue(
                warning == null
                        ? reading.warnings().isEmpty()
                        : reading.warnings().contains(warning),
                reading.warnings());
    }
}
