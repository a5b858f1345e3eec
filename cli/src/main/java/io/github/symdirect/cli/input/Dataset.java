package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.data.Columns;
import io.github.symdirect.cli.input.data.GroupKeys;
import org.jspecify.annotations.Nullable;

/** One column of values, one for each row of the input, with NaN where one is missing. The arrays are not copied. */
public final class Dataset {
    private final Columns columns;
    private final int index;
    private final Columns.Values column;
    private final @Nullable Groups groups;

    Dataset(Columns columns, int index, @Nullable Groups groups) {
        this.columns = columns;
        this.index = index;
        this.column = columns.values().get(index);
        this.groups = groups == null ? null : new Groups(groups, column.faults());
    }

    /** Returns the name of the values' column. */
    public String name() {
        return column.name().isEmpty() ? "value" : column.name();
    }

    /** Returns the name by which the values' column is found again, or null if it has none of its own. */
    public @Nullable String columnKey() {
        return column.key();
    }

    /** Returns the same for the column of the groups. */
    public @Nullable String groupsKey() {
        GroupKeys keys = columns.groups();
        return keys == null ? null : keys.key();
    }

    public double[] values() {
        return column.numbers();
    }

    public double @Nullable [] weights() {
        return columns.weights();
    }

    /** Returns how the rows divide into problems, or null if they are one. */
    public @Nullable Groups groups() {
        return groups;
    }

    /** Returns a row's value or weight, for {@link Input#locate}. */
    public Input.Cell cell(int row, boolean isWeight) {
        return new Input.Cell(index, row, isWeight);
    }
}
