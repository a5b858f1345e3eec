package io.github.symdirect.cli.input.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.layout.Grid;
import io.github.symdirect.cli.input.layout.Sample;
import io.github.symdirect.cli.input.layout.SampleRow;
import io.github.symdirect.cli.input.number.CellScanner;
import io.github.symdirect.cli.input.request.Names;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.row.BlockReader;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The cells of one sheet of an .xlsx workbook. */
public final class SheetGrid implements Grid {
    private final Path file;
    private final Consumer<String> warnings;
    private final int sheet;
    private final Sample sample;

    public SheetGrid(Path file, ReadOptions options, Consumer<String> warnings) throws IOException {
        this.file = file;
        this.warnings = warnings;
        checkPackage();
        List<String> names = new ArrayList<>();
        List<Integer> visible = new ArrayList<>();
        try (var workbook = SheetRows.openWorkbook(file)) {
            workbook.getSheets().forEach(each -> {
                if (each.getVisibility() == SheetVisibility.VISIBLE) {
                    visible.add(names.size());
                }
                names.add(Objects.requireNonNullElse(each.getName(), ""));
            });
        }
        if (options.sheet != null) {
            sheet = Names.find(names, options.sheet, "sheet", "--sheet");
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
    public <T> void scan(LineRange lines, boolean asList, Workers workers, BlockReader<T> reader) throws IOException {
        try (RowReader rows = new SheetRows(file, sheet, lines, warnings)) {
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
        try (RowReader reader = new SheetRows(file, index, new LineRange(options.skip + 1L, data.last()), warnings)) {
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

    /** The sizes that a zip file declares allow a quick refusal, but only unpacking it shows that they are true. */
    private void checkPackage() {
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            if (zip.stream().noneMatch(entry -> entry.getName().equalsIgnoreCase("[Content_Types].xml"))) {
                throw new IllegalArgumentException("it is a zip archive, such as .npz or .ods, and not an .xlsx"
                        + " workbook; unpack it, or save it as .xlsx, CSV or .npy");
            }
            long packed = Files.size(file);
            Limits.checkUnpacked(
                    packed, zip.stream().mapToLong(ZipEntry::getSize).sum());
            long unpacked = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                        unpacked += count;
                        Limits.checkUnpacked(packed, unpacked);
                    }
                }
            }
        } catch (IOException e) {
            throw SheetRows.unreadable(e);
        }
    }
}
