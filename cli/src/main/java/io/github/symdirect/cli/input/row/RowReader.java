package io.github.symdirect.cli.input.row;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads rows one by one, blank ones too. */
public interface RowReader extends AutoCloseable {
    /** Returns the next row, which is valid until the next call, or null at the end. */
    @Nullable
    Row next() throws IOException;

    @Override
    default void close() throws IOException {}
}
