package io.github.symdirect.cli.input.row.number;

/** What a cell holds. */
public enum CellKind {
    NUMBER,
    MISSING,
    TEXT
}
