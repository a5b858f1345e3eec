package io.github.symdirect.cli.input.table;

import io.github.symdirect.cli.input.layout.Layout;
import io.github.symdirect.cli.input.layout.Sample;
import io.github.symdirect.cli.input.layout.SampleRow;
import io.github.symdirect.cli.input.number.NumberScanner;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** The rows of a format that names its columns. */
final class RecordTable implements Table {
    private final Records records;
    private final Layout layout;

    RecordTable(Records records) throws IOException {
        this.records = records;
        BitSet all = new BitSet();
        all.set(0, records.names().size());
        List<SampleRow> sample = new ArrayList<>();
        NumberScanner scanner = new NumberScanner();
        scan(all, row -> sample.add(SampleRow.of(row, false, scanner)) && sample.size() < Sample.ROWS);
        layout = new Layout(true, records.names(), 1, sample);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Delimiter delimiter() {
        return Delimiter.NONE;
    }

    @Override
    public void scan(BitSet columns, Predicate<Row> visitor) throws IOException {
        for (int part = 0; part < records.parts(); part++) {
            try (RowReader reader = records.open(part, columns)) {
                for (Row row = reader.next(); row != null; row = reader.next()) {
                    if (!visitor.test(row)) {
                        return;
                    }
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
