package io.github.symdirect.cli.input.row.layout;

import io.github.symdirect.cli.input.row.Chunks;
import io.github.symdirect.cli.input.row.Delimiter;

/** Rows of cells, in a text file or on a sheet, before anything is known of their meaning. */
public interface Grid extends Chunks {
    /** Returns the first rows. */
    Sample sample();

    /** Returns what separates the cells; for a sheet, {@link Delimiter#NONE}. */
    Delimiter delimiter();

    /** Returns whether a cell knows its column. If not, a row with too many or too few cells has shifted them. */
    boolean isSheet();
}
