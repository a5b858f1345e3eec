package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.row.ChunkReader;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.RowSink;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Supplier;

/** A further pass over a table, which gives the first {@code rows} rows the indices that they had in the first. */
final class Replay implements ChunkReader<Replay.Filled> {
    /** A sink with the rows before {@code end} in it. */
    record Filled(RowSink sink, int end) {}

    private final Table table;
    private final Map<Long, Integer> firstRows;
    private final int rows;
    private final Supplier<RowSink> sinks;
    private int next;

    Replay(Table table, Map<Long, Integer> firstRows, int rows, Supplier<RowSink> sinks) {
        this.table = table;
        this.firstRows = firstRows;
        this.rows = rows;
        this.sinks = sinks;
    }

    /** A large chunk's output cannot wait in memory for its turn, so such chunks are read one after another. */
    void run(BitSet columns, Workers workers) throws IOException {
        table.scan(columns, table.hasSmallChunks ? workers : Workers.sequential(), this);
        checkUnchanged(next == rows);
    }

    @Override
    public Filled read(long id, RowReader chunk) throws IOException {
        RowSink sink = sinks.get();
        DataRows reader = new DataRows(chunk, table);
        // A chunk that the first pass does not know starts inside quotes, and will be read again.
        int index = firstRows.getOrDefault(id, rows);
        for (Row row = reader.next(); row != null; row = reader.next()) {
            if (index < rows) {
                sink.add(index++, row);
                if (!table.hasSmallChunks && index % RowSink.FLUSH_ROWS == 0) {
                    sink.flush();
                }
            } else if (!table.hasSmallChunks) {
                break;
            }
        }
        return new Filled(sink, index);
    }

    @Override
    public boolean accept(long id, Filled filled) {
        checkUnchanged(firstRows.getOrDefault(id, -1) == next);
        filled.sink.flush();
        next = filled.end;
        return next < rows;
    }

    private static void checkUnchanged(boolean unchanged) {
        if (!unchanged) {
            throw new IllegalStateException("the input changed while it was being read; run again");
        }
    }
}
