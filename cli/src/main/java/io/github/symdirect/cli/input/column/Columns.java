package io.github.symdirect.cli.input.column;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The numbers read, one in each array for each row of the input, with NaN where one is missing.
 *
 * @param groupsKey the name of the groups' column, if it has one that no other column has
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are too large to copy.
public record Columns(
        List<Values> values,
        double @Nullable [] weights,
        @Nullable Groups groups,
        @Nullable String groupsKey) {
    /**
     * One column of values.
     *
     * @param name empty if it has none
     * @param key the name, if no other column has it
     * @param faults for each group in which a cell could not be read, why not
     */
    public record Values(String name, @Nullable String key, double[] numbers, Map<Integer, String> faults) {}

    /** Returns a single column that has no name. */
    public static Columns of(double[] values, double @Nullable [] weights, @Nullable Groups groups) {
        return new Columns(List.of(new Values("", null, values, Map.of())), weights, groups, null);
    }

    /** Makes each value whose weight is missing count as missing, and returns in how many rows there was one. */
    public long skipRowsWithoutWeight() {
        long count = 0;
        for (int row = 0; weights != null && row < weights.length; row++) {
            if (Double.isNaN(weights[row])) {
                boolean hadValue = false;
                for (Values column : values) {
                    hadValue |= !Double.isNaN(column.numbers[row]);
                    column.numbers[row] = Double.NaN;
                }
                count += hadValue ? 1 : 0;
                weights[row] = 0;
            }
        }
        return count;
    }
}
