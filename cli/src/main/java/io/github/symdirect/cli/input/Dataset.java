package io.github.symdirect.cli.input;

import org.jspecify.annotations.Nullable;

/** The numbers read, one for each row of the input, with NaN where one is missing. The arrays are not copied. */
public final class Dataset {
    private final String name;
    private final double[] values;
    private final double @Nullable [] weights;
    private final @Nullable Groups groups;

    Dataset(String name, double[] values, double @Nullable [] weights, @Nullable Groups groups) {
        this.name = name.isEmpty() ? "value" : name;
        this.values = values;
        this.weights = weights;
        this.groups = groups;
    }

    /** Makes each value whose weight is missing count as missing, and returns how many there were. */
    long skipRowsWithoutWeight() {
        long count = 0;
        for (int row = 0; weights != null && row < weights.length; row++) {
            if (Double.isNaN(weights[row])) {
                count += Double.isNaN(values[row]) ? 0 : 1;
                values[row] = Double.NaN;
                weights[row] = 0;
            }
        }
        return count;
    }

    /** Returns the name of the values' column. */
    public String name() {
        return name;
    }

    public double[] values() {
        return values;
    }

    public double @Nullable [] weights() {
        return weights;
    }

    /** Returns how the rows divide into problems, or null if they are one. */
    public @Nullable Groups groups() {
        return groups;
    }
}
