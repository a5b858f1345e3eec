package io.github.symdirect.cli.input.column.rules;

/**
 * A row that a rule looks at again when the whole table has been read.
 *
 * @param row its index among the values
 */
public record Landmark(int row, long line) {
    public Landmark shifted(int rows) {
        return new Landmark(row + rows, line);
    }
}
