package io.github.symdirect.problems;

import java.util.Random;

/** The clustering data of the paper's section 5.2. */
public final class PaperData {
    private static final double UPPER = 100;
    private static final double VARIANCE = 10;

    private PaperData() {}

    /**
     * Returns {@code m} values in [0, 100], normal with variance 10 around {@code k} uniform centers. Each center gets
     * at least one value and the rest are dealt at random. A seed gives the same values on every JVM.
     */
    public static double[] generate(int m, int k, long seed) {
        if (k < 1 || m < k) {
            throw new IllegalArgumentException("k must be from 1 to m, but k is " + k + " and m is " + m);
        }
        // The first numbers from nearby seeds are nearly equal unless the seed is scrambled.
        Random random = new Random((seed * 0x9E3779B97F4A7C15L) >>> 16);
        double[] centers = new double[k];
        for (int j = 0; j < k; j++) {
            centers[j] = UPPER * random.nextDouble();
        }
        double[] values = new double[m];
        for (int i = 0; i < m; i++) {
            double center = centers[i < k ? i : random.nextInt(k)];
            do {
                values[i] = center + Math.sqrt(VARIANCE) * random.nextGaussian();
            } while (values[i] < 0 || values[i] > UPPER);
        }
        return values;
    }
}
