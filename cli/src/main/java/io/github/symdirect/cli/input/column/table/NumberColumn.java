package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.column.DoubleList;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellRules;
import io.github.symdirect.cli.input.row.number.CellScanner;
import io.github.symdirect.cli.input.row.number.DecimalMark;
import io.github.symdirect.cli.input.row.number.NumberScanner;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The numbers of one column in one chunk. A doubtful cell such as 1,234 is stored as 1.234 and noted; if the whole
 * column shows that its mark separates thousands, it is scaled then.
 */
final class NumberColumn {
    /** Text in the first rows may belong to the heading. */
    private static final int HEADING_ROWS = 12;

    final NumberStyle style;
    /** The first cell of text in each group. */
    final Map<Integer, Fault> faults = new LinkedHashMap<>();

    private final Table table;
    private final int column;
    private final CellRules rules;
    private final CellScanner scanner;
    private final boolean skipsText;
    private final DoubleList values = new DoubleList();
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    /** The units of the cells that --strip-marks would read. It refuses a mix, so two are enough. */
    private final Set<String> markedUnits = new HashSet<>();

    NumberColumn(Table table, int column, ReadOptions options, CellRules rules, CellScanner scanner) {
        this.table = table;
        this.column = column;
        this.rules = rules;
        this.skipsText = options.skipText;
        this.scanner = scanner;
        style = new NumberStyle(table, column, options.decimal);
    }

    /** Adds this column's cell of the row. Text and missing cells become NaN. */
    CellKind add(Row row, int group) {
        CellKind kind = scanner.scan(row, column);
        NumberScanner number = scanner.number;
        if (kind == CellKind.NUMBER && !row.isTyped(column)) {
            style.note(number, scanner.unit(), row);
            if (number.doubtful) {
                (number.mark() == DecimalMark.POINT ? doubtfulPoints : doubtfulCommas).set(values.size());
            }
        } else if (kind == CellKind.TEXT) {
            noteText(row, group);
        }
        if (!scanner.mark().isEmpty()) {
            style.noteMark(scanner.mark(), kind == CellKind.MISSING);
        }
        values.add(kind == CellKind.NUMBER ? number.value : Double.NaN);
        return kind;
    }

    void addMissing() {
        values.add(Double.NaN);
    }

    void trim() {
        values.trim();
    }

    /** Copies the numbers to {@code offset} and on, as far as the target reaches. */
    void copyTo(double[] target, int offset, DecimalMark decimal) {
        values.copyTo(target, offset);
        int count = Math.min(values.size(), target.length - offset);
        BitSet grouped = decimal == DecimalMark.POINT ? doubtfulCommas : doubtfulPoints;
        for (int i = grouped.nextSetBit(0); i >= 0 && i < count; i = grouped.nextSetBit(i + 1)) {
            target[offset + i] = Math.rint(target[offset + i] * 1000);
        }
        rules.missingNumbers().replace(target, offset, offset + count);
    }

    private void noteText(Row row, int group) {
        String text = row.text(column);
        if (skipsText) {
            style.noteMark(text, true);
            return;
        }
        String unit = markedUnits.size() < 2 && text.chars().anyMatch(Character::isDigit)
                ? CellScanner.unitIfMarked(text)
                : null;
        if (unit != null) {
            markedUnits.add(unit);
        } else if (markedUnits.size() < 2 && CellScanner.hasSuffix(text)) {
            // --strip-marks would refuse this cell, as it does a second unit.
            markedUnits.add(text);
        }
        long line = row.line();
        faults.putIfAbsent(group, new Fault(values.size(), () -> complaint(line, text)));
    }

    private String complaint(long line, String text) {
        List<SampleRow> data = table.layout.data();
        boolean isNearTop =
                table.isReport() && (data.isEmpty() || line < data.get(0).line() + HEADING_ROWS);
        String stripping = CellScanner.isMarked(text) && markedUnits.size() < 2
                ? style.adviseStripping(String.join("", markedUnits))
                : CellScanner.hasSuffix(text)
                        ? "if what follows the number changes it, convert such cells first; "
                        : "";
        String wayOn = CellScanner.isDate(text)
                ? " but a date or time; choose another --column, or turn the dates into numbers, such as days. To skip a stray one, give --skip-text"
                : "; " + stripping + "to skip it, give --missing " + Wording.quote(text)
                        + ", or --skip-text for any text";
        return table.place(line, column) + ": " + Wording.quote(text) + " is not a number" + wayOn
                + (isNearTop ? ". If the data start lower down, give --lines A..B or --skip N" : "");
    }
}
