package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.column.rules.Landmark;
import io.github.symdirect.cli.input.column.rules.Notes;
import io.github.symdirect.cli.input.column.rules.OddRows;
import io.github.symdirect.cli.input.column.rules.Tally;
import io.github.symdirect.cli.input.column.rules.TotalLabel;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.CellRules;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The chosen columns of one chunk, and the rows in it that {@link TableValues} has to look at. Rows count from 0 in the chunk. */
final class ChunkValues {
    /** Those of the values, and then that of the weights. */
    final NumberColumn[] columns;

    final GroupColumn groups = new GroupColumn();
    final List<Landmark> totals = new ArrayList<>();
    final Tally shortRows = new Tally();
    final Tally remarks = new Tally();
    final Tally rules = new Tally();
    final Tally headers = new Tally();
    final OddRows odd;
    /** The rows of data that follow a gap; only the first two matter. */
    final List<Landmark> breaks = new ArrayList<>();

    int rows;
    boolean hasData;
    /** The rows before those at the chunk's end that hold just one cell, and no value. */
    int solid;
    /** The rows before the blank ones and the notes at the chunk's end. */
    int kept;

    /** The first note that no data follow in this chunk, as a warning shows it. */
    @Nullable
    String note;

    @Nullable
    Fault misshapen;

    private final Table table;
    private final ReadOptions options;
    private final int width;
    private final int valueColumn;
    private final int groupColumn;
    private final boolean isSpaced;
    private final Notes notes;

    ChunkValues(Table table, ColumnChoice choice, ReadOptions options) {
        this.table = table;
        this.options = options;
        width = table.layout.width();
        valueColumn = choice.values.get(0);
        groupColumn = choice.groups;

        CellRules cellRules = options.cellRules();
        CellScanner scanner = new CellScanner(cellRules);
        columns = choice.numbers().stream()
                .map(column -> new NumberColumn(table, column, options, cellRules, scanner))
                .toArray(NumberColumn[]::new);

        odd = new OddRows(choice.key);
        isSpaced = table.delimiter.equals(Delimiter.SPACE);
        notes = new Notes(width, table.numericColumns, valueColumn, isSpaced, options);
    }

    void read(DataRows reader) throws IOException {
        for (Row row = reader.next(); row != null; row = reader.next()) {
            add(row, reader.followsGap());
        }
        rules.take(reader.rules);
        headers.take(reader.headers);
        Stream.of(columns).forEach(NumberColumn::trim);
    }

    /** Adds what the next chunk found, but not its numbers. */
    void take(ChunkValues next) {
        int offset = rows;
        rows += next.rows;
        if (next.hasData || note == null) {
            kept = next.kept > 0 ? offset + next.kept : kept;
            solid = next.solid > 0 ? offset + next.solid : solid;
            note = next.note;
            shortRows.take(next.shortRows);
            remarks.take(next.remarks);
        }
        rules.take(next.rules);
        headers.take(next.headers);
        odd.take(next.odd);
        next.totals.forEach(total -> totals.add(total.shifted(offset)));
        next.breaks.forEach(row -> breaks.add(row.shifted(offset)));
        if (misshapen == null && next.misshapen != null) {
            misshapen = next.misshapen.shifted(offset);
        }
        next.groups.joinTo(groups);
        for (int i = 0; i < columns.length; i++) {
            Map<Integer, Fault> faults = columns[i].faults;
            next.columns[i].faults.forEach(
                    (group, fault) -> faults.putIfAbsent(next.groups.inTable(group), fault.shifted(offset)));
        }
    }

    private void add(Row row, boolean followsGap) {
        int group = groupColumn < 0 ? Groups.NONE : groups.add(row.text(groupColumn));
        boolean fits = table.kind != Table.Kind.TEXT || (row.filled() <= width && row.size() >= width);
        boolean isReadable = fits || checkShape(row);
        boolean hasNumber = false;
        for (NumberColumn column : columns) {
            if (isReadable) {
                hasNumber |= column.add(row, group) == CellKind.NUMBER;
            } else {
                column.addMissing();
            }
        }
        if ((hasNumber && fits) || !table.isReport() || notes.holdsData(row, fits)) {
            addData(row, fits, followsGap, hasNumber);
        } else if (note == null && (row.filled() > 0 || row.is(0, Row.Form.QUOTED))) {
            addOther(row, fits, followsGap);
        }
        rows++;
    }

    private void addData(Row row, boolean fits, boolean followsGap, boolean hasNumber) {
        hasData = true;
        note = null;
        keep(row, fits);
        solid = kept;
        boolean isTotal = false;
        for (int i = 0; i < table.labelColumns.length && !isTotal; i++) {
            isTotal = TotalLabel.isIn(row, table.labelColumns[i]);
        }
        if (isTotal) {
            totals.add(new Landmark(rows, row.line()));
        } else if (hasNumber) {
            odd.add(row);
        }
        if (followsGap && breaks.size() < 2) {
            breaks.add(new Landmark(rows, row.line()));
        }
    }

    private void addOther(Row row, boolean fits, boolean followsGap) {
        if (notes.isNote(row, fits, followsGap)) {
            note = "line " + row.line() + " on: " + Wording.quote(text(row));
        } else {
            keep(row, fits);
            solid = (row.nonBlank() == 1 && row.start(valueColumn) == row.end(valueColumn)) ? solid : kept;
        }
    }

    private static String text(Row row) {
        return String.join(" ", row.texts()).strip();
    }

    private void keep(Row row, boolean fits) {
        kept = rows + 1;
        if (!fits && row.filled() > 0) {
            (row.size() < width ? shortRows : remarks).add(row.line());
        }
    }

    /** Returns whether the cells of a row that does not fit are in their columns. If they may have shifted, notes the fault. */
    private boolean checkShape(Row row) {
        int filled = row.filled();
        if (filled == 0 || (filled < width && !isSpaced)) {
            return true;
        }
        String wayOn = "";
        if (isSpaced && notes.isText(row, 0) && !notes.holdsData(row, false)) {
            if (options.skipText) {
                columns[0].style.noteMark(text(row), true);
                return false;
            }
            wayOn = "to skip lines of text, give --skip-text; otherwise ";
        } else if (filled > width && notes.isText(row, width)) {
            if (options.skipText) {
                return true;
            }
            wayOn = "to ignore remarks after the last cell, give --skip-text; otherwise ";
        } else if (filled <= width) {
            if (options.missing.contains("")) {
                return true;
            }
            wayOn = "if the last cells are the missing ones, give --missing ''; otherwise ";
        }
        if (misshapen == null) {
            String message = "line " + row.line() + " has " + Wording.count(filled, "cell") + " but the table has "
                    + Wording.count(width, "column") + "; " + wayOn
                    + "put quotes around a cell that holds the delimiter and write NA for a missing one, or give"
                    + " --delimiter or --lines A..B";
            misshapen = new Fault(rows, () -> message);
        }
        return false;
    }
}
