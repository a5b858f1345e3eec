package io.github.symdirect.cli.input.column;

/**
 * A value or a weight in {@link Columns}.
 *
 * @param column the index among the columns of values
 */
public record CellIndex(int column, int row, boolean isWeight) {}
