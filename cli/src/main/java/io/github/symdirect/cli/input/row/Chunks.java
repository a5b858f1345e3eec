package io.github.symdirect.cli.input.row;

import io.github.symdirect.Workers;
import java.io.IOException;
import java.util.BitSet;

/** The rows of a file, in chunks that can be read side by side. */
public interface Chunks {
    /** Reads those lines. Only the cells of {@code columns} need be there and, if {@code asList}, a row may have any number. */
    <T> void scan(LineRange lines, BitSet columns, boolean asList, Workers workers, ChunkReader<T> reader)
            throws IOException;

    /** Returns whether the format declares a column numeric. Other columns are judged by their first cells. */
    default boolean isNumeric(int column) {
        return false;
    }
}
