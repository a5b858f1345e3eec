package io.github.symdirect.internal.local.descent;

/** Arithmetic on arrays. */
public final class Vectors {
    private Vectors() {}

    /** Returns the inner product. */
    public static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] * right[i];
        }
        return sum;
    }

    static void addScaled(double[] sum, double factor, double[] addend) {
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

    /** Returns {@code left − right} as a new array. */
    public static double[] difference(double[] left, double[] right) {
        double[] difference = left.clone();
        addScaled(difference, -1, right);
        return difference;
    }

    /** Returns the largest magnitude of an entry. */
    public static double maxNorm(double[] vector) {
        double most = 0;
        for (double entry : vector) {
            most = Math.abs(entry) > most ? Math.abs(entry) : most;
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
