package io.github.symdirect.cli.input.table;

import io.github.symdirect.cli.input.layout.Layout;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.Predicate;

/** The rows of data in a file. Every pass gives the same rows, which keeps labels beside their values. */
interface Table {
    Layout layout();

    Delimiter delimiter();

    /** Passes on each row, until {@code visitor} returns false. Only the cells of {@code columns} need be there. */
    void scan(BitSet columns, Predicate<Row> visitor) throws IOException;

    default void close() throws IOException {}
}
