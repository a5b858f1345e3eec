package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.array.ArrayWeights;
import io.github.symdirect.cli.input.array.Tensor;
import io.github.symdirect.cli.input.data.Columns;
import io.github.symdirect.cli.input.data.GroupKeys;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One column of values, one for each row of the input, with NaN where one is missing. Each element of an array is a
 * row here, in row-major order. Java arrays are not copied.
 */
public final class Dataset {
    private static final Columns NOT_LOADED = Columns.of(new double[0], null, null);

    private final Columns columns;
    private final int index;
    private final Columns.Values column;
    private final @Nullable Groups groups;
    private final List<Long> shape;
    private final @Nullable Tensor tensor;
    private final @Nullable ArrayWeights weights;
    private volatile double @Nullable [] values;

    Dataset(Columns columns, int index, @Nullable Groups groups, List<Long> shape) {
        this(columns, index, groups, shape, null, null);
        values = column.numbers();
    }

    /** Leaves the values in their file, and the weights, if there are any, in theirs. Weights need groups. */
    Dataset(Tensor tensor, @Nullable ArrayWeights weights, @Nullable Groups groups) {
        this(NOT_LOADED, 0, groups, tensor.shape(), tensor, weights);
    }

    private Dataset(
            Columns columns,
            int index,
            @Nullable Groups groups,
            List<Long> shape,
            @Nullable Tensor tensor,
            @Nullable ArrayWeights weights) {
        this.columns = columns;
        this.index = index;
        this.column = columns.values().get(index);
        this.groups = groups == null ? null : new Groups(groups, column.faults());
        this.shape = shape;
        this.tensor = tensor;
        this.weights = weights;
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

    /** Puts the values of {@code count} rows, from {@code start} on, at the beginning of {@code block}. */
    public void read(long start, double[] block, int count) {
        if (tensor == null) {
            System.arraycopy(values(), (int) start, block, 0, count);
        } else {
            tensor.read(start, block, count);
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

    /** Returns a row's value or weight, for {@link Input#locate}. */
    public Input.Cell cell(long row, boolean isWeight) {
        return new Input.Cell(index, row, isWeight);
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
