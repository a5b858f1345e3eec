package io.github.symdirect.cli.input.row;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/** A table whose format names its columns and types its cells, so that there is no layout to guess. */
public interface Records extends AutoCloseable {
    /** Returns a name for each column, empty where it has none. */
    List<String> names();

    /** Returns whether the format declares a column numeric. Other columns are judged by their first cells. */
    default boolean isNumeric(int column) {
        return false;
    }

    /** Returns the number of parts, such as row groups. Each has its own reader, and several may be read at once. */
    default int parts() {
        return 1;
    }

    /** Returns what messages call the number that a row was {@linkplain Row#reset reset} with. */
    default String rowNoun() {
        return "row";
    }

    /** Reads a part's rows, with a cell for each column. Cells that are not among {@code columns} may be left empty. */
    RowReader open(int part, BitSet columns) throws IOException;

    @Override
    default void close() throws IOException {}
}
