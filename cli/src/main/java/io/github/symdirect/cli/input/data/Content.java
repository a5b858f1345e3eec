package io.github.symdirect.cli.input.data;

import io.github.symdirect.Workers;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** What each kind of file offers. */
public interface Content extends AutoCloseable {
    Columns read(Workers workers) throws IOException;

    /** Says where in the file each cell lies, as in "line 7, column 2". */
    List<String> locate(List<CellIndex> cells) throws IOException;

    /** Returns a name for each cell of a row. */
    List<String> header();

    /** Passes on the cells of each row that {@link #read} gave, in an array that it may reuse. */
    void forEachRow(Consumer<String[]> visitor) throws IOException;

    @Override
    default void close() throws IOException {}
}
