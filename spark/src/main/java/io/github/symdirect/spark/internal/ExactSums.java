package io.github.symdirect.spark.internal;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of sums. Nothing is rounded until a sum is read, so order cannot matter. */
final class ExactSums implements Serializable {
    private static final long serialVersionUID = 1;

    // Sum i is leading[i] plus sum i of the errors, which take what each addition rounds off. Every level is smaller
    // than the one above by nearly a double's precision, so ordinary data needs two or three.
    private double[] leading;
    private @Nullable ExactSums errors;

    ExactSums(int expectedSize) {
        leading = new double[expectedSize];
    }

    void add(int index, double term) {
        if (index >= leading.length) {
            leading = Arrays.copyOf(leading, Math.max(index + 1, 2 * leading.length));
        }
        double before = leading[index];
        double sum = before + term;
        leading[index] = sum;
        // Knuth's two-sum.
        double termKept = sum - before;
        double error = (before - (sum - termKept)) + (term - termKept);
        if (error != 0 && Double.isFinite(error)) {
            if (errors == null) {
                errors = new ExactSums(leading.length);
            }
            errors.add(index, error);
        }
    }

    /** Adds one of the other's sums to sum {@code index}. */
    void add(int index, ExactSums other, int otherIndex) {
        for (ExactSums level = other; level != null; level = level.errors) {
            add(index, level.part(otherIndex));
        }
    }

    /** Adds each of the other's sums to the sum with the same index. */
    void addAll(ExactSums other) {
        for (int i = 0; i < other.leading.length; i++) {
            add(i, other, i);
        }
    }

    /** Returns the double nearest to the sum, or infinity if it overflowed. */
    double get(int index) {
        double first = part(index);
        if (errors == null || !Double.isFinite(first)) {
            return first;
        }
        BigDecimal rest = BigDecimal.ZERO;
        for (ExactSums level = errors.errors; level != null; level = level.errors) {
            if (level.part(index) != 0) {
                rest = rest.add(new BigDecimal(level.part(index)));
            }
        }
        double second = errors.part(index);
        return rest.signum() == 0
                ? first + second
                : rest.add(new BigDecimal(first)).add(new BigDecimal(second)).doubleValue();
    }

    private double part(int index) {
        return index < leading.length ? leading[index] : 0;
    }
}
