package io.github.symdirect.problems;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;

/** The formulas behind {@link TestFunction}. None allocates, so benchmarks of the engine measure the engine. */
final class Formulas {
    private static final double[] EXAMPLE_4 = {
        0.00837, 0.01431, 0.04052, 0.25126, 0.45654, 0.70427, 0.74395, 0.795, 0.86823, 0.95783
    };
    private static final double[][] SHEKEL_CENTERS = {
        {4, 4, 4, 4}, {1, 1, 1, 1}, {8, 8, 8, 8}, {6, 6, 6, 6}, {3, 7, 3, 7},
        {2, 9, 2, 9}, {5, 5, 3, 3}, {8, 1, 8, 1}, {6, 2, 6, 2}, {7, 3.6, 7, 3.6}
    };
    private static final double[] SHEKEL_WIDTHS = {0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5};
    private static final double[] HARTMAN_DEPTHS = {1, 1.2, 3, 3.2};
    private static final double[][] HARTMAN_3_SCALES = {{3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}};
    private static final double[][] HARTMAN_3_CENTERS = {
        {0.3689, 0.117, 0.2673}, {0.4699, 0.4387, 0.747}, {0.1091, 0.8732, 0.5547}, {0.03815, 0.5743, 0.8828}
    };
    private static final double[][] HARTMAN_6_SCALES = {
        {10, 3, 17, 3.5, 1.7, 8}, {0.05, 10, 17, 0.1, 8, 14}, {3, 3.5, 1.7, 10, 17, 8}, {17, 8, 0.05, 10, 0.1, 14}
    };
    private static final double[][] HARTMAN_6_CENTERS = {
        {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
        {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
        {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665},
        {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}
    };

    private Formulas() {}

    static double example1(double x, double y) {
        return -(x * x + y * y) / 5 + 2 * x * y * cos(x) * cos(y);
    }

    static double example4(double[] centers) {
        double sum = 0;
        for (double value : EXAMPLE_4) {
            double nearest = Double.POSITIVE_INFINITY;
            for (double center : centers) {
                nearest = Math.min(nearest, square(center - value));
            }
            sum += nearest;
        }
        return sum;
    }

    static double alolyan(double x, double y) {
        return x * y * y + y * x * x - x * x * x - y * y * y;
    }

    static double easom(double x, double y) {
        return -cos(x) * cos(y) * exp(-square(x - PI) - square(y - PI));
    }

    static double rastrigin(double[] x) {
        double sum = 0;
        for (double t : x) {
            sum += 10 + t * t - 10 * cos(2 * PI * t);
        }
        return sum;
    }

    static double shubertFactor(double t) {
        double sum = 0;
        for (int j = 1; j <= 5; j++) {
            sum += j * cos((j + 1) * t + j);
        }
        return sum;
    }

    /** The double sum of (23) is (Σ x)² + a (Σ cos x)². */
    static double function23(double[] x) {
        double sum = 0;
        double cosines = 0;
        for (double t : x) {
            sum += t;
            cosines += cos(t);
        }
        return sum * sum + cosines * cosines;
    }

    static double styblinskiTang(double[] x) {
        double sum = 0;
        for (double t : x) {
            sum += t * t * (t * t - 16) + 5 * t;
        }
        return sum / 2;
    }

    static double schwefel(double[] x) {
        double sum = 0;
        for (double t : x) {
            sum -= t * Math.sin(Math.sqrt(Math.abs(t)));
        }
        return sum;
    }

    static double ackley(double[] x) {
        double cosines = 0;
        for (double t : x) {
            cosines += cos(2 * PI * t);
        }
        return 20 * (1 - exp(-0.2 * Math.sqrt(sphere(x) / x.length))) + (exp(1) - exp(cosines / x.length));
    }

    static double sphere(double[] x) {
        double sum = 0;
        for (double t : x) {
            sum += t * t;
        }
        return sum;
    }

    static double rosenbrock(double[] x) {
        double sum = 0;
        for (int i = 1; i < x.length; i++) {
            sum += 100 * square(x[i] - square(x[i - 1])) + square(1 - x[i - 1]);
        }
        return sum;
    }

    static double shekel(double[] x, int terms) {
        double sum = 0;
        for (int term = 0; term < terms; term++) {
            double distance = 0;
            for (int i = 0; i < x.length; i++) {
                distance += square(x[i] - SHEKEL_CENTERS[term][i]);
            }
            sum -= 1 / (distance + SHEKEL_WIDTHS[term]);
        }
        return sum;
    }

    static double hartman(double[] x) {
        double[][] scales = x.length == 3 ? HARTMAN_3_SCALES : HARTMAN_6_SCALES;
        double[][] centers = x.length == 3 ? HARTMAN_3_CENTERS : HARTMAN_6_CENTERS;
        double sum = 0;
        for (int term = 0; term < HARTMAN_DEPTHS.length; term++) {
            double distance = 0;
            for (int i = 0; i < x.length; i++) {
                distance += scales[term][i] * square(x[i] - centers[term][i]);
            }
            sum -= HARTMAN_DEPTHS[term] * exp(-distance);
        }
        return sum;
    }

    static double branin(double x, double y) {
        return square(y - 5.1 / (4 * PI * PI) * x * x + 5 / PI * x - 6) + 10 * (1 - 1 / (8 * PI)) * cos(x) + 10;
    }

    static double goldsteinPrice(double x, double y) {
        double first = 19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y;
        double second = 18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y;
        return (1 + square(x + y + 1) * first) * (30 + square(2 * x - 3 * y) * second);
    }

    static double sixHumpCamel(double x, double y) {
        return (4 - 2.1 * x * x + square(x * x) / 3) * x * x + x * y + (4 * y * y - 4) * y * y;
    }

    private static double square(double t) {
        return t * t;
    }
}
