package io.github.symdirect.cli.input.data;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowSink;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What each kind of file offers. */
public interface Content extends AutoCloseable {
    Columns read(Workers workers) throws IOException;

    /** Says where in the file each cell lies, as in "line 7, column 2". */
    List<String> locate(List<CellIndex> cells) throws IOException;

    /** Returns a name for each cell of a row. */
    List<String> header();

    /** Passes on the cells of each row that {@link #read} gave, in an array that it may reuse. */
    default void forEachRow(Consumer<String[]> visitor) throws IOException {
        throw new UnsupportedOperationException("its rows go to sinks");
    }

    /** Passes on the same rows, to as many sinks as can be filled side by side. */
    default void forEachRow(Workers workers, Supplier<RowSink> sinks) throws IOException {
        RowSink sink = sinks.get();
        Row row = new Row();
        int[] next = {0};
        forEachRow(cells -> {
            row.reset(next[0]);
            for (String cell : cells) {
                row.add(cell, Row.Form.BARE);
            }
            sink.add(next[0]++, row);
            if (next[0] % RowSink.FLUSH_ROWS == 0) {
                sink.flush();
            }
        });
        sink.flush();
    }

    @Override
    default void close() throws IOException {}
}
