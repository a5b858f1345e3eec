package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.function.IntToLongFunction;

/**
 * All rows in order, in the data's units.
 *
 * @param fitted the distinct values of the rows of positive weight
 * @param before the number of those rows below a fitted value, by its index
 * @param weightless the values of the rows of weight 0, ascending, with their repeats
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Rows(SortedValues fitted, IntToLongFunction before, double[] weightless) {
    /** Returns the lowest value of the rows from these two indices on, or infinity. */
    double next(int position, int weightlessPosition) {
        double value = position < fitted.size() ? fitted.values()[position] : Double.POSITIVE_INFINITY;
        return weightlessPosition < weightless.length ? Math.min(value, weightless[weightlessPosition]) : value;
    }

    /** Returns the highest value of the rows before these two indices, or minus infinity. */
    double previous(int position, int weightlessPosition) {
        double value = position > 0 ? fitted.values()[position - 1] : Double.NEGATIVE_INFINITY;
        return weightlessPosition > 0 ? Math.max(value, weightless[weightlessPosition - 1]) : value;
    }
}
