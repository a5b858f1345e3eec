package io.github.symdirect.cli.input.column.table;

import java.util.function.Supplier;

/**
 * A row that cannot be read. It is an error unless the row turns out to be a note below the table.
 *
 * @param row its index among the values
 */
record Fault(int row, Supplier<String> message) {
    Fault shifted(int rows) {
        return new Fault(row + rows, message);
    }
}
