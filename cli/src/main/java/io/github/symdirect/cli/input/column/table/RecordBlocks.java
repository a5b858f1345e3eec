package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.row.BlockReader;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.Records;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.Wave;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the parts of {@link Records} as blocks. --lines counts their rows as messages do. */
final class RecordBlocks {
    private final Records records;
    private final LineRange lines;

    RecordBlocks(Records records, LineRange lines) {
        this.records = records;
        this.lines = lines;
    }

    List<SampleRow> sample(CellScanner scanner) throws IOException {
        BitSet all = new BitSet();
        all.set(0, records.names().size());
        List<SampleRow> sample = new ArrayList<>();
        for (int part = 0; part < records.parts() && sample.size() < Sample.ROWS; part++) {
            try (RowReader rows = open(part, all)) {
                for (Row row = rows.next(); row != null && sample.size() < Sample.ROWS; row = rows.next()) {
                    sample.add(SampleRow.of(row, false, scanner));
                }
            }
        }
        return sample;
    }

    <T> void scan(BitSet columns, Workers workers, BlockReader<T> reader) throws IOException {
        List<Wave.Task<T>> tasks = IntStream.range(0, records.parts())
                .<Wave.Task<T>>mapToObj(part -> () -> {
                    try (RowReader rows = open(part, columns)) {
                        return reader.read(part, rows);
                    }
                })
                .toList();
        Wave.run(tasks, workers, (part, outcome) -> reader.accept(part, outcome.run()));
    }

    private RowReader open(int part, BitSet columns) throws IOException {
        RowReader rows = records.open(part, columns);
        return lines.equals(LineRange.ALL)
                ? rows
                : new RowReader() {
                    @Override
                    public @Nullable Row next() throws IOException {
                        Row row = rows.next();
                        while (row != null && row.line() < lines.first()) {
                            row = rows.next();
                        }
                        return row == null || row.line() > lines.last() ? null : row;
                    }

                    @Override
                    public void close() throws IOException {
                        rows.close();
                    }
                };
    }
}
