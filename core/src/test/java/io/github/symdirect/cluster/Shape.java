package io.github.symdirect.cluster;

import java.util.Random;

/** Seeded data of the kinds that the SymDIRECT method is tested on. */
public enum Shape {
    MIXTURE,
    UNIFORM,
    LOG_NORMAL,
    CAUCHY,
    PARETO,
    INTEGERS;

    private static final int COMPONENTS = 12;

    public double[] sample(int size, long seed) {
        Random random = new Random(seed * 7919 + ordinal());
        double[] means = random.doubles(COMPONENTS, 0, 100).toArray();
        double[] deviations = random.doubles(COMPONENTS, 0.2, 3).toArray();
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            int component = random.nextInt(COMPONENTS);
            double mixed = means[component] + deviations[component] * random.nextGaussian();
            values[i] = switch (this) {
                case MIXTURE -> mixed;
                case UNIFORM -> random.nextDouble();
                case LOG_NORMAL -> Math.exp(random.nextGaussian());
                case CAUCHY -> Math.tan(Math.PI * (random.nextDouble() - 0.5));
                case PARETO -> Math.pow(1 - random.nextDouble(), -1 / 1.5);
                case INTEGERS -> Math.rint(3 * mixed);
            };
        }
        return values;
    }

    /** Returns weights spread evenly over the powers of ten from {@code -decades} to {@code decades}. */
    public static double[] weights(int size, double decades, long seed) {
        return new Random(seed)
                .doubles(size, -decades, decades)
                .map(exponent -> Math.pow(10, exponent))
                .toArray();
    }
}
