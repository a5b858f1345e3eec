package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.row.BlockReader;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import java.io.IOException;

/** Rows of cells, in a text file or on a sheet, before anything is known of their meaning. */
public interface Grid {
    /** Returns the first rows. */
    Sample sample();

    /** Returns what separates the cells; for a sheet, {@link Delimiter#NONE}. */
    Delimiter delimiter();

    /** Returns whether a cell knows its column. If not, a row with too many or too few cells has shifted them. */
    boolean isSheet();

    /** Reads those lines. If {@code asList}, a row may have any number of cells. A sheet is one block. */
    <T> void scan(LineRange lines, boolean asList, Workers workers, BlockReader<T> reader) throws IOException;
}
