package io.github.symdirect.cli.input.workbook;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a sheet with fastexcel. A formula gives its saved result, and a date gives ISO text. */
final class SheetRows implements RowReader {
    private static final int MAX_ROWS = 1 << 20;
    /** What a number format holds besides its placeholders: quoted text, escapes, colours and conditions. */
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");

    private static final Pattern DATE_PLACEHOLDER = Pattern.compile("(?i)[ymdhs]");

    private final ReadableWorkbook workbook;
    private final Iterator<org.dhatim.fastexcel.reader.Row> stored;
    private final LineRange lines;
    private final Consumer<String> warnings;
    private final Map<Integer, Boolean> dateFormats = new HashMap<>();
    private final Row row = new Row();
    private org.dhatim.fastexcel.reader.@Nullable Row pending;
    private long line;

    SheetRows(Path file, int sheet, LineRange lines, Consumer<String> warnings) throws IOException {
        this.warnings = warnings;
        this.lines = lines;
        workbook = openWorkbook(file);
        try {
            stored = workbook.getSheet(sheet).orElseThrow().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw unreadable(e);
        }
    }

    static ReadableWorkbook openWorkbook(Path file) {
        try {
            try {
                return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
            } catch (ExcelReaderException noStyles) {
                return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
            }
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    static IllegalArgumentException unreadable(Exception cause) {
        return new IllegalArgumentException(
                "it cannot be read as an .xlsx workbook (" + Failures.reason(cause)
                        + "); save it again as an ordinary Excel workbook, or as CSV",
                cause);
    }

    @Override
    public @Nullable Row next() {
        try {
            do {
                if (pending == null && !stored.hasNext()) {
                    return null;
                }
                advance(pending != null ? pending : stored.next());
            } while (line < lines.first());
            return line > lines.last() ? null : row;
        } catch (RuntimeException e) {
            throw unreadable(e);
        }
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    /** A sheet does not store its blank rows, so they are made up until the next stored one is due. */
    private void advance(org.dhatim.fastexcel.reader.Row next) {
        row.reset(++line);
        if (next.getRowNum() > line && next.getRowNum() <= MAX_ROWS) {
            pending = next;
            return;
        }
        pending = null;
        Limits.checkColumns(next.getCellCount(), line);
        for (Cell cell : next) {
            add(cell);
        }
    }

    private void add(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || value == null) {
            row.add(cell == null ? "" : withoutValue(cell), Row.Form.BARE);
        } else if (!(value instanceof BigDecimal number)) {
            row.add(value instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : value.toString(), Row.Form.BARE);
        } else if (isDate(cell)) {
            row.add(dateText(number.doubleValue()), Row.Form.BARE);
        } else {
            row.add(Numbers.exact(number.doubleValue()), Row.Form.TYPED);
        }
    }

    /** The library does not tell a formula that gave empty text from one that was saved without its result. */
    private String withoutValue(Cell cell) {
        String formula = cell.getFormula();
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        if (formula != null && raw.isEmpty() && !formula.contains("\"\"")) {
            warnings.accept("some formulas have no saved result and count as empty; if they should have one, open the"
                    + " workbook in a spreadsheet and save it");
        }
        return raw;
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        return id != null && dateFormats.computeIfAbsent(id, key -> isDateFormat(key, cell.getDataFormatString()));
    }

    private static boolean isDateFormat(int id, @Nullable String format) {
        if (format == null) {
            // The built-in dates of East Asian editions, which the library has no pattern for.
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        }
        return DATE_PLACEHOLDER
                .matcher(FORMAT_LITERALS.matcher(format).replaceAll(""))
                .find();
    }

    /** Dates count days. The 1900 system has a 29 February 1900, which shifts the days after it. */
    private String dateText(double days) {
        LocalDate zero = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plusSeconds(Math.round(Math.max(-1e7, Math.min(days, 1e7)) * 86_400));
        if (days >= 0 && days < 1) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
