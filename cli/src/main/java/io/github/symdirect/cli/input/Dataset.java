package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.column.Cell;
import io.github.symdirect.cli.input.column.Columns;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.format.array.ArrayInput;
import io.github.symdirect.cli.input.format.array.ArrayWeights;
import io.github.symdirect.cli.input.format.array.Tensor;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One column of values, one for each row of the input, with NaN where one is missing. Each element of an array is a
 * row here, in row-major order. Java arrays are not copied.
 */
public final class Dataset {

    private final Columns columns;
    private final int index;
    private final Columns.Values column;
    private final @Nullable Groups groups;
    private final List<Long> shape;
    private final @Nullable Tensor tensor;
    private final @Nullable ArrayWeights weights;
    private volatile double @Nullable [] values;

    /** A {@code streamed} array leaves its values in their file, and its weights in theirs; {@code columns} has only its groups. */
    Dataset(Columns columns, int index, List<Long> shape, @Nullable ArrayInput streamed) {
        this.columns = columns;
        this.index = index;
        this.shape = shape;
        column = columns.values().get(index);
        groups = columns.groups();
        tensor = streamed == null ? null : streamed.tensor();
        weights = streamed == null ? null : streamed.weightsFile();
        values = streamed == null ? column.numbers() : null;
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
        return columns.groupsKey();
    }

    /** Returns the shape of an array, or the number of rows of a table. */
    public List<Long> shape() {
        return shape;
    }

    public long size() {
        return tensor == null ? values().length : tensor.size();
    }

    /** Returns the array in which the values stay, or null if they are in memory. */
    public @Nullable Tensor tensor() {
        return tensor;
    }

    /** Returns all values. Those of a {@link #tensor()} are loaded first, which the other methods avoid. */
    public double[] values() {
        double[] loaded = values;
        return loaded == null ? load() : loaded;
    }

    /** Returns the values of one of the {@link #groups()}, or all if there are no groups. */
    public double[] values(int group) {
        if (groups == null) {
            return values();
        }
        return tensor == null
                ? groups.select(group, values())
                : tensor.load(groups.row(group, 0), size() / groups.count());
    }

    /** Puts the values of {@code count} rows, from {@code start} on, at the beginning of {@code chunk}. */
    public void read(long start, double[] chunk, int count) {
        if (tensor == null) {
            System.arraycopy(values(), (int) start, chunk, 0, count);
        } else {
            tensor.read(start, chunk, count);
        }
    }

    public boolean isWeighted() {
        return weights != null || columns.weights() != null;
    }

    /** Returns the weights of {@link #values(int)}, or null if there are none. */
    public double @Nullable [] weights(int group) {
        double[] loaded = columns.weights();
        if (groups != null && weights != null) {
            return weights.ofRow(groups.row(group, 0), Math.toIntExact(size() / groups.count()));
        }
        return groups == null || loaded == null ? loaded : groups.select(group, loaded);
    }

    /** Returns how the rows divide into problems, or null if they are one. */
    public @Nullable Groups groups() {
        return groups;
    }

    /** Refuses a group of which a cell could not be read. */
    public void checkReadable(int group) {
        String fault = column.faults().get(group);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** Returns a row's value or weight, for {@link Input#locate}. */
    public Cell cell(long row, boolean isWeight) {
        return new Cell(index, row, isWeight);
    }

    private synchronized double[] load() {
        double[] loaded = values;
        if (loaded == null) {
            loaded = Objects.requireNonNull(tensor).load(0, size());
            values = loaded;
        }
        return loaded;
    }
}
