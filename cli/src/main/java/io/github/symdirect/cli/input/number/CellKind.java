package io.github.symdirect.cli.input.number;

/** What a cell holds. */
public enum CellKind {
    NUMBER,
    MISSING,
    TEXT
}
