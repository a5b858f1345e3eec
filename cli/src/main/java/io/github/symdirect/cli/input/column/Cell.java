package io.github.symdirect.cli.input.column;

/** A value or a weight, by the index of its column among those of the values, and its index there. */
public record Cell(int column, long row, boolean isWeight) {}
