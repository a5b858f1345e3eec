package io.github.symdirect.internal.numeric;

import java.util.Arrays;

/** Arithmetic on arrays. */
public final class Vectors {
    private Vectors() {}

    /** Returns the inner product. */
    public static double dot(double[] left, double[] right) {
        return dot(left, right, left.length);
    }

    /** Returns the inner product of the first entries. */
    public static double dot(double[] left, double[] right, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    public static void addScaled(double[] sum, double factor, double[] addend) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * addend[i];
        }
    }

    /** Multiplies a vector in place. */
    public static void scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
    }

    public static double[] times(double factor, double[] vector) {
        double[] product = vector.clone();
        scale(product, factor);
        return product;
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        Arrays.setAll(product, i -> dot(matrix[i], vector));
        return product;
    }

    public static double squaredDistance(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += (left[i] - right[i]) * (left[i] - right[i]);
        }
        return sum;
    }

    public static double sumNorm(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    /** Returns {@code left − right} as a new array. */
    public static double[] difference(double[] left, double[] right) {
        double[] difference = left.clone();
        addScaled(difference, -1, right);
        return difference;
    }

    /** Returns the largest magnitude of an entry, or NaN if one is NaN. */
    public static double maxNorm(double[] vector) {
        double most = 0;
        for (double entry : vector) {
            most = Math.max(most, Math.abs(entry));
        }
        return most;
    }

    /** Returns the index of the first least entry. */
    public static int argMin(double[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }
}
