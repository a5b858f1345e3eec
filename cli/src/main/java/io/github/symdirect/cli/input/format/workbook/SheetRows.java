package io.github.symdirect.cli.input.format.workbook;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.aalto.UncheckedStreamException;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a sheet. A formula gives its saved result, and a date gives ISO text. */
final class SheetRows implements RowReader {
    private static final int MAX_ROWS = 1 << 20;
    /** A few bytes can skip thousands of columns, each of which takes time. */
    private static final long MAX_SKIPPED_CELLS = 1 << 28;

    private static final int LETTERS = 26;

    private final Workbook workbook;

    private final XmlPart xml;
    private final LineRange lines;
    private final Consumer<String> warnings;
    private final Row row = new Row();
    private final int sheet;
    private @Nullable Boolean hasDummyResults;
    private long skippedCells;
    private long line;
    /** The number of the stored row whose cells come next. A sheet does not store its blank rows. */
    private long storedLine;

    SheetRows(Workbook workbook, int sheet, LineRange lines, Consumer<String> warnings) throws IOException {
        this.workbook = workbook;
        this.sheet = sheet;
        this.lines = lines;
        this.warnings = warnings;

        try {
            xml = workbook.open(workbook.sheets.get(sheet).part());
            xml.find("sheetData", "");
        } catch (IOException | XMLStreamException e) {
            throw Workbook.unreadable(e);
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            do {
                if (line >= lines.last() || (storedLine == line && !findStoredRow())) {
                    return null;
                }
                row.reset(++line);
                if (line == storedLine) {
                    readCells();
                }
            } while (line < lines.first());
            return row;
        } catch (XMLStreamException | UncheckedStreamException | NumberFormatException e) {
            throw Workbook.unreadable(e);
        }
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    private boolean findStoredRow() throws XMLStreamException {
        if (!xml.find("row", "sheetData")) {
            return false;
        }
        long number = xml.number("r");
        storedLine = number > line && number <= MAX_ROWS ? number : line + 1;
        return true;
    }

    private void readCells() throws IOException, XMLStreamException {
        for (int column = 0; xml.find("c", "row"); column++) {
            column = Math.max(column, columnOf(xml.attribute("r")));
            Limits.checkColumns(column + 1, line);
            String type = xml.attribute("t");
            int style = xml.number("s");
            String value = readValue(type);
            if (value == null || !value.isEmpty()) {
                skippedCells += column - row.size();
                if (skippedCells > MAX_SKIPPED_CELLS) {
                    throw new XMLStreamException(
                            "its rows skip more than the limit of " + MAX_SKIPPED_CELLS + " cells");
                }
                while (row.size() < column) {
                    row.addEmpty();
                }
                add(value, type, style);
            }
        }
    }

    /** Returns null for a formula with no result. */
    private @Nullable String readValue(String type) throws IOException, XMLStreamException {
        String value = null;
        boolean hasFormula = false;
        for (String name = xml.nextIn("c"); name != null; name = xml.nextIn("c")) {
            switch (name) {
                case "v" -> value = xml.text();
                case "is" -> value = xml.richText();
                default -> hasFormula |= name.equals("f");
            }
        }
        if (hasFormula && "0".equals(value)) {
            hasDummyResults = hasDummyResults == null ? workbook.hasDummyResults(sheet) : hasDummyResults;
            value = hasDummyResults ? null : value;
            if (!hasDummyResults && workbook.awaitsCalculation()) {
                warnings.accept(
                        "some formulas give 0, and the file asks for them to be calculated again; if 0 is wrong, open the"
                                + " workbook in a spreadsheet and save it");
            }
        }
        if (hasFormula && (value == null || (value.isEmpty() && !type.equals("str")))) {
            warnings.accept("some formulas have no saved result and count as empty; if they should have one, open the"
                    + " workbook in a spreadsheet and save it");
            return null;
        }
        return value == null ? "" : value;
    }

    private void add(@Nullable String value, String type, int style) throws XMLStreamException {
        if (value == null) {
            row.addUnknown();
            return;
        }
        switch (type) {
            case "", "n" -> addNumber(value, style);
            case "s" -> row.add(workbook.string(Integer.parseInt(value.strip())), Row.Form.BARE);
            case "b" -> row.add(value.equals("1") || value.equals("true") ? "TRUE" : "FALSE", Row.Form.BARE);
            case "d" -> row.add(Dates.text(value), Row.Form.BARE);
            default -> row.add(value, Row.Form.BARE);
        }
    }

    private void addNumber(String value, int style) {
        double number;
        try {
            number = JavaDoubleParser.parseDouble(value);
        } catch (NumberFormatException e) {
            row.add(value, Row.Form.BARE); // It is refused only if its column is read.
            return;
        }
        String date = workbook.asDate(number, style);
        if (date == null) {
            row.add(number);
        } else {
            row.add(date, Row.Form.BARE);
        }
    }

    /** Returns the column, from 0, of a reference such as AB12, or -1 if there is none. */
    private static int columnOf(String reference) {
        int column = 0;
        for (int i = 0; i < reference.length() && column <= Limits.COLUMNS; i++) {
            int letter = Character.toUpperCase(reference.charAt(i)) - 'A';
            column = letter >= 0 && letter < LETTERS ? column * LETTERS + letter + 1 : column;
        }
        return column - 1;
    }
}
