package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    @Test
    void findsTheTableBehindNotesAndUnderATitle() throws IOException {
        byte[] file = workbook(book -> {
            book.newWorksheet("Notes").value(0, 0, "Read me");
            Worksheet sheet = book.newWorksheet("Données");
            sheet.value(0, 0, "Sales report");
            sheet.value(2, 1, "day");
            sheet.value(2, 2, "price");
            for (int row : new int[] {3, 4, 6, 7, 8}) {
                sheet.value(row, 1, LocalDate.of(2024, 1, row));
                sheet.style(row, 1).format("dd.mm.yyyy").set();
            }
            sheet.value(3, 2, 1.234);
            sheet.style(3, 2).format("0.00 \"days\"").set();
            sheet.value(4, 2, "2,5");
            sheet.value(6, 2, "#N/A");
            sheet.value(8, 2, 1e-7);
        });
        Reading.of(file).assertValues(1.234, 2.5, Double.NaN, Double.NaN, 1e-7);
        Reading byDay = Reading.of(file, "--sheet", "DONNÉES", "--by", "day");
        assertEquals("2024-01-03", byDay.data().groups().name(0));
        Reading.assertRefused("'2024-01-03' is not a number", file, "--sheet", "2", "--column", "day");
        Reading.assertRefused("the sheets are 'Notes' (1), 'Données' (2)", file, "--sheet", "other");
        Reading.assertRefused("damaged or cut short", Arrays.copyOf(file, file.length / 2));
    }

    @Test
    void aFormulaWithNoSavedResultIsReported() throws IOException {
        byte[] file = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "x");
            sheet.value(1, 0, 1);
            sheet.value(2, 0, 2);
            sheet.formula(4, 0, "A2+A3");
        });
        assertTrue(Reading.of(file).warnings().contains("formulas have no saved result"));
        Reading.of(file).assertValues(1, 2, Double.NaN, Double.NaN);
    }

    @Test
    void readsTheSavedResultsOfFormulas() throws IOException {
        String cells = "<row><c><v>1</v></c></row><row><c><f>A1*2.5</f><v>2.5</v></c></row>"
                + "<row><c t='e'><f>NA()</f><v>#N/A</v></c></row><row><c t='str'><f>\"\"</f><v></v></c></row>"
                + "<row><c><v>4</v></c></row>";
        Reading.of(minimalWorkbook(cells)).assertValues(1, 2.5, Double.NaN, Double.NaN, 4);
        Reading.assertRefused("'#DIV/0!'", minimalWorkbook(cells + "<row><c t='e'><v>#DIV/0!</v></c></row>"));
    }

    @Test
    void takesAZeroForNoResultIfTheFileAsksForRecalculation() throws IOException {
        String rows = "<row><c><v>1</v></c></row><row><c><f>A1*2</f><v>0</v></c></row><row><c><v>0</v></c></row>";
        Reading.of(minimalWorkbook(rows)).assertValues(1, 0, 0);
        Reading reading = Reading.of(minimalWorkbook(rows, "<calcPr fullCalcOnLoad='1'/>", ""));
        reading.assertValues(1, Double.NaN, 0);
        assertTrue(reading.warnings().contains("formulas have no saved result"));
        reading = Reading.of(
                minimalWorkbook(rows + "<row><c><f>A1*3</f><v>3</v></c></row>", "<calcPr fullCalcOnLoad='1'/>", ""));
        reading.assertValues(1, 0, 0, 3);
        assertTrue(reading.warnings().contains("some formulas give 0"));
    }

    @Test
    void readsEscapedCharacters() throws IOException {
        String row = "<row><c t='inlineStr'><is><t>a_x000D_b_x005F_x0041_</t></is></c><c><v>1</v></c></row>";
        assertEquals(
                "a\rb_x0041_",
                Reading.of(minimalWorkbook(row + row), "--by", "1")
                        .data()
                        .groups()
                        .name(0));
    }

    @Test
    void countsAlternativeStylesOnce() throws IOException {
        String styles = "<cellXfs><mc:AlternateContent xmlns:mc="
                + "'http://schemas.openxmlformats.org/markup-compatibility/2006'><mc:Choice><xf numFmtId='0'/>"
                + "</mc:Choice><mc:Fallback><xf numFmtId='0'/></mc:Fallback></mc:AlternateContent>"
                + "<xf numFmtId='14'/></cellXfs>";
        String row = "<row><c s='1'><v>45000</v></c><c s='0'><v>7</v></c></row>";
        Reading.of(minimalWorkbook(row.repeat(3), "", styles)).assertValues(7, 7, 7);
    }

    @Test
    void refusesWhatPassesALimit() throws IOException {
        Reading.assertRefused(
                "nested deeper than the limit",
                minimalWorkbook("<row><c>" + "<a>".repeat(200) + "</a>".repeat(200) + "</c></row>"));
        String digits = "1".repeat(5 << 20);
        Reading.assertRefused("limit of 4 MB", minimalWorkbook("<row><c><v>" + digits + "</v></c></row>"));
        Reading.assertRefused("limit of 4 MB", minimalWorkbook("<row><c t='" + digits + "'/></row>"));
    }

    @Test
    void readsIsoDatesAndAnyFormula() throws IOException {
        String shared = "<c><f t='shared' ref='C1:C2' si='0'>'US$ rates'!A1</f><v>2</v></c>";
        byte[] file = minimalWorkbook("<row><c><v>1</v></c><c t='d'><v>2024-05-06T00:00:00</v></c>" + shared + "</row>"
                + "<row><c><v>2</v></c><c t='d'><v>2024-05-06</v></c><c><f t='shared' si='0'/><v>3</v></c></row>"
                + "<row r='4'><c r='A4'><v>3</v></c><c r='C4'><f t='array' ref='C4'>SUM(A1:A2)</f><v>4</v></c></row>");
        Reading reading = Reading.of(file, "--column", "3", "--by", "2");
        reading.assertValues(2, 3, 4);
        assertEquals("2024-05-06", reading.data().groups().name(0));
        assertEquals(2, reading.data().groups().count());
        Reading.assertRefused("but a date", file, "--column", "2", "--no-header");
        Reading.of(file, "--column", "1", "--lines", "2..").assertValues(2, 3);
    }

    @Test
    void joinsRunsOfTextAndLeavesOutPhoneticGuides() throws IOException {
        String name = "<c t='inlineStr'><is><r><t>de</t></r><r><t>pth</t></r><rPh><t>x</t></rPh></is></c>";
        assertEquals(
                "depth",
                Reading.of(minimalWorkbook("<row>" + name + "</row><row><c><v>1</v></c></row>"))
                        .data()
                        .name());
    }

    @Test
    void survivesDamageToTheSheet() {
        String rows =
                "<row r='1'><c r='A1' t='inlineStr'><is><t>x</t></is></c></row><row r='3'><c r='A3' s='1'><f>1</f>"
                        + "<v>1.5</v></c><c t='d'><v>2024-05-06T01:02:03</v></c></row><row><c t='n'><v>2</v></c><c t='b'><v>1</v></c></row>";
        Mutations.check(rows.getBytes(UTF_8), 150, damaged -> {
            try {
                Reading.of(minimalWorkbook(new String(damaged, UTF_8)));
            } catch (IOException e) {
                throw new AssertionError(e);
            }
        });
    }

    private static byte[] workbook(Consumer<Workbook> filler) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            filler.accept(book);
        }
        return bytes.toByteArray();
    }

    private static byte[] minimalWorkbook(String rows) throws IOException {
        return minimalWorkbook(rows, "", "");
    }

    private static byte[] minimalWorkbook(String rows, String settings, String styles) throws IOException {
        return zip(Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='S' r:id='s'/></sheets>" + settings + "</workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Target='s.xml'/>"
                        + "<Relationship Id='t' Target='styles.xml' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet>" + styles + "</styleSheet>",
                "xl/s.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }

    private static byte[] zip(Map<String, String> entries) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
