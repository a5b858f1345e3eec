package io.github.symdirect.cli.input.column;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.row.RowSink;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** What each kind of file offers. */
public interface Content {
    Columns read(Workers workers) throws IOException;

    /** Says where in the file each cell lies, as in "line 7, column 2". */
    List<String> locate(List<Cell> cells) throws IOException;

    /** Returns a name for each cell of a row. */
    List<String> header();

    /** Passes on the rows that {@link #read} gave, to as many sinks as can be filled side by side. */
    void forEachRow(Workers workers, Supplier<RowSink> sinks) throws IOException;
}
