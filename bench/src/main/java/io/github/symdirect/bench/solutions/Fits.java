package io.github.symdirect.bench.solutions;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/** Problems that place centers, nodes, knots or design points. */
final class Fits {
    private static final double[] IRIS = readIris();
    /** 100 seeded places in the unit square. */
    private static final double[] TOWNS = new Random(1).doubles(200).toArray();

    private Fits() {}

    /** The k-means objective on Anderson's irises, within the range of the data. */
    static KnownProblem iris(int k, double best) {
        return KnownProblem.ofBlocks(
                "iris k-means " + k, k, x -> nearestSum(IRIS, x, 4, d -> d), best, 4.3, 7.9, 2, 4.4, 1, 6.9, 0.1, 2.5);
    }

    /** The multi-source Weber problem: the sum of the distances to the nearest of p facilities. */
    static KnownProblem weber(int p, double best) {
        return KnownProblem.ofBlocks("Weber " + p, p, x -> nearestSum(TOWNS, x, 2, Math::sqrt), best, 0, 1, 0, 1);
    }

    /** The negative log-likelihood of the irises' petal lengths under equally weighted normal components. */
    static KnownProblem mixture(int k, double best) {
        return KnownProblem.ofBlocks("mixture " + k, k, Fits::mixtureLoss, best, 1, 7, 0.1, 2);
    }

    /** Fletcher's Chebyquad: nodes in [0, 1] of an equally weighted quadrature rule. */
    static KnownProblem chebyquad(int n, double best) {
        return KnownProblem.ofBlocks("Chebyquad " + n, n, x -> quadratureError(x, 1), best, 0, 1);
    }

    /** Nodes and weights that integrate polynomials up to degree 2 count − 1, as only Gauss's do. */
    static KnownProblem gaussRule(int count) {
        return KnownProblem.ofBlocks("Gauss rule " + count, count, x -> 100 * quadratureError(x, 2), 0, 0, 1, 0, 1);
    }

    /** Knots of the linear spline that interpolates a chirp with the least squared error. */
    static KnownProblem knots(int n, double best) {
        double[] samples =
                IntStream.rangeClosed(0, 200).mapToDouble(i -> chirp(i / 200.0)).toArray();
        return KnownProblem.ofBlocks("spline knots " + n, n, x -> splineError(x, samples), best, 0, 1);
    }

    /** The exact D-optimal design for a quadratic in two factors: −log det of the information matrix. */
    static KnownProblem design(int runs, double best) {
        return KnownProblem.ofBlocks("D-optimal design " + runs, runs, Fits::designLoss, best, -1, 1, -1, 1);
    }

    private static double nearestSum(double[] data, double[] centers, int size, DoubleUnaryOperator ofSquared) {
        double sum = 0;
        for (int row = 0; row < data.length; row += size) {
            double least = Double.POSITIVE_INFINITY;
            for (int center = 0; center < centers.length; center += size) {
                double squared = PointSets.squaredDistance(data, row, centers, center, size);
                least = squared < least ? squared : least;
            }
            sum += ofSquared.applyAsDouble(least);
        }
        return sum;
    }

    private static double mixtureLoss(double[] x) {
        double loss = 0;
        for (int at = 2; at < IRIS.length; at += 4) {
            double density = 0;
            for (int i = 0; i < x.length; i += 2) {
                double z = (IRIS[at] - x[i]) / x[i + 1];
                density += Math.exp(-z * z / 2) / x[i + 1];
            }
            loss -= Math.log(density * 2 / x.length / Math.sqrt(2 * Math.PI));
        }
        return loss;
    }

    /** Returns the squared errors on n shifted Chebyshev polynomials. Blocks of two are a node and its weight. */
    private static double quadratureError(double[] x, int size) {
        int lowest = size == 1 ? 1 : 0;
        double[] sums = new double[x.length + lowest];
        for (int i = 0; i < x.length; i += size) {
            double weight = size == 1 ? 1.0 / x.length : x[i + 1];
            double t = 2 * x[i] - 1;
            double previous = t;
            double current = 1;
            for (int degree = 0; degree < sums.length; degree++) {
                sums[degree] += weight * current;
                double next = 2 * t * current - previous;
                previous = current;
                current = next;
            }
        }
        double error = 0;
        for (int degree = lowest; degree < sums.length; degree++) {
            double miss = sums[degree] - (degree % 2 == 0 ? 1 / (1.0 - degree * degree) : 0);
            error += miss * miss;
        }
        return error;
    }

    private static double chirp(double t) {
        return Math.sin(14 * t * t);
    }

    private static double splineError(double[] x, double[] samples) {
        double[] knots = Arrays.copyOf(x, x.length + 2);
        knots[x.length] = 1;
        Arrays.sort(knots);
        double[] heights = Arrays.stream(knots).map(Fits::chirp).toArray();
        double error = 0;
        int right = 1;
        for (int i = 1; i < samples.length; i++) {
            double t = i / (samples.length - 1.0);
            while (knots[right] < t) {
                right++;
            }
            double share = (t - knots[right - 1]) / (knots[right] - knots[right - 1]);
            double miss = heights[right - 1] + share * (heights[right] - heights[right - 1]) - samples[i];
            error += miss * miss;
        }
        return error;
    }

    private static double designLoss(double[] x) {
        double[][] information = new double[6][6];
        for (int i = 0; i < x.length; i += 2) {
            double[] terms = {1, x[i], x[i + 1], x[i] * x[i], x[i] * x[i + 1], x[i + 1] * x[i + 1]};
            for (int row = 0; row < terms.length; row++) {
                for (int column = 0; column < terms.length; column++) {
                    information[row][column] += terms[row] * terms[column];
                }
            }
        }
        return -Math.log(new LUDecomposition(new Array2DRowRealMatrix(information, false)).getDeterminant());
    }

    private static double[] readIris() {
        try (InputStream in = Objects.requireNonNull(Fits.class.getResourceAsStream("iris.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .flatMap(line -> Arrays.stream(line.split(",")))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
