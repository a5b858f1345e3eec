package io.github.symdirect.cli.input.layout;

import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;

/** Rows of cells, in a text file or on a sheet, before anything is known of their meaning. */
public interface Grid {
    /** Returns the first rows. */
    Sample sample();

    /** Returns what separates the cells; for a sheet, {@link Delimiter#NONE}. */
    Delimiter delimiter();

    /** Returns whether a cell knows its column. If not, a row with too many or too few cells has shifted them. */
    boolean isSheet();

    /** Reads from {@code firstLine} on. If {@code asList}, a row may have any number of cells. */
    RowReader open(long firstLine, boolean asList) throws IOException;
}
