package io.github.symdirect.internal.numeric;

/** The Cholesky factor L of a matrix L Lᵀ, held as rows of which only the entries up to the diagonal count. */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Turns row {@code i} of the matrix into that of the factor, given the factor's earlier rows. A pivot below
     * {@code leastShare} of the diagonal entry is raised to that. Returns whether the pivot is then positive.
     */
    public static boolean factorRow(double[][] rows, int i, double leastShare) {
        double[] row = rows[i];
        solveLower(rows, row, i);
        row[i] = Math.sqrt(Math.max(row[i] - Vectors.dot(row, row, i), leastShare * row[i]));
        return row[i] > 0;
    }

    /** Replaces the first {@code size} entries of x by L⁻¹ x. */
    public static void solveLower(double[][] factor, double[] x, int size) {
        for (int i = 0; i < size; i++) {
            x[i] = (x[i] - Vectors.dot(factor[i], x, i)) / factor[i][i];
        }
    }

    /** Replaces x by L⁻ᵀ x. */
    public static void solveUpper(double[][] factor, double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= factor[i][i];
            for (int j = 0; j < i; j++) {
                x[j] -= factor[i][j] * x[i];
            }
        }
    }
}
