package io.github.symdirect.cli.input.format.workbook;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.ZipArchive;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.ChunkReader;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.layout.Grid;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The cells of one sheet of an .xlsx workbook. */
public final class SheetGrid implements Grid {
    private final Workbook workbook;
    private final Consumer<String> warnings;
    private final int sheet;
    private final Sample sample;

    public SheetGrid(ZipArchive zip, ReadOptions options, Consumer<String> warnings) throws IOException {
        this.warnings = warnings;
        workbook = new Workbook(zip);
        List<String> names = workbook.sheets.stream().map(Workbook.Sheet::name).toList();
        List<Integer> visible = IntStream.range(0, names.size())
                .filter(i -> workbook.sheets.get(i).isVisible())
                .boxed()
                .toList();
        if (options.sheet != null) {
            sheet = new Names(names).find(options.sheet, "sheet", "--sheet");
        } else {
            sheet = firstWithNumbers(visible, options);
            if (visible.size() > 1) {
                warnings.accept("read sheet " + Wording.quote(names.get(sheet)) + "; --sheet chooses among "
                        + Names.describe(names, visible));
            }
        }
        sample = sample(sheet, options);
    }

    @Override
    public Sample sample() {
        return sample;
    }

    @Override
    public Delimiter delimiter() {
        return Delimiter.NONE;
    }

    @Override
    public boolean isSheet() {
        return true;
    }

    @Override
    public <T> void scan(LineRange lines, BitSet columns, boolean asList, Workers workers, ChunkReader<T> reader)
            throws IOException {
        try (RowReader rows = new SheetRows(workbook, sheet, lines, warnings)) {
            reader.accept(0, reader.read(0, rows));
        }
    }

    private int firstWithNumbers(List<Integer> visible, ReadOptions options) throws IOException {
        if (visible.isEmpty()) {
            throw new IllegalArgumentException("it has no visible sheet; give --sheet");
        }
        for (int index : visible) {
            if (visible.size() == 1 || !sample(index, options).numericColumns().isEmpty()) {
                return index;
            }
        }
        return visible.get(0);
    }

    /** A sheet stores no trailing blank cells, so its rows are padded to one width as a text export's are. */
    private Sample sample(int index, ReadOptions options) throws IOException {
        List<SampleRow> rows = new ArrayList<>();
        CellScanner scanner = new CellScanner(options.cellRules());
        LineRange data = options.dataLines();
        int within = 0;
        try (RowReader reader =
                new SheetRows(workbook, index, new LineRange(options.skip + 1L, data.last()), warnings)) {
            for (Row row = reader.next(); row != null && within < Sample.ROWS; row = reader.next()) {
                if (row.filled() > 0
                        && (rows.size() < Sample.ROWS || row.line() >= data.first() - Sample.LINES_ABOVE)) {
                    within += data.contains(row.line()) ? 1 : 0;
                    rows.add(SampleRow.of(row, false, scanner));
                }
            }
        }
        int width = rows.stream().mapToInt(SampleRow::filled).max().orElse(0);
        return new Sample(rows.stream().map(row -> row.resized(width)).toList(), data);
    }
}
