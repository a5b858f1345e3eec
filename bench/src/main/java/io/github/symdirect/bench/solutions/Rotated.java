package io.github.symdirect.bench.solutions;

import io.github.symdirect.problems.TestFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/** Functions without symmetry, shifted and rotated so that all their variables are coupled. Each has minimum 0. */
final class Rotated {
    private Rotated() {}

    static List<KnownProblem> all() {
        return List.of(
                of("ellipsoid", 10, z -> ellipsoid(z, 1e6)),
                of("ellipsoid", 30, z -> ellipsoid(z, 1e4)),
                of("bent cigar", 10, z -> z[0] * z[0] + 1e6 * Math.pow(offAxis(z, 0.2 * z[0] * z[0]), 2)),
                of("sharp ridge", 10, z -> z[0] * z[0] + 100 * offAxis(z, 0)),
                of(
                        "Rosenbrock",
                        10,
                        z -> TestFunction.ROSENBROCK.applyAsDouble(
                                Arrays.stream(z).map(t -> t + 1).toArray())),
                of("l1 norm", 10, z -> Arrays.stream(z).map(Math::abs).sum()),
                of("steps", 10, z -> ellipsoid(Arrays.stream(z).map(Math::rint).toArray(), 100)),
                of(
                        "Ackley",
                        10,
                        z -> TestFunction.ACKLEY.applyAsDouble(
                                Arrays.stream(z).map(t -> 5 * t).toArray())),
                of("Rastrigin", 4, TestFunction.RASTRIGIN));
    }

    private static KnownProblem of(String name, int n, ToDoubleFunction<double[]> f) {
        Random random = new Random(n + name.hashCode());
        double[] optimum = random.doubles(n, -3, 3).toArray();
        double[][] normal = new double[n][n];
        for (double[] row : normal) {
            Arrays.setAll(row, i -> random.nextGaussian());
        }
        var rotation = new QRDecomposition(new Array2DRowRealMatrix(normal)).getQ();
        ToDoubleFunction<double[]> rotated = x -> {
            double[] shifted = new double[n];
            Arrays.setAll(shifted, i -> x[i] - optimum[i]);
            return f.applyAsDouble(rotation.operate(shifted));
        };
        return KnownProblem.plain("rotated " + name + " " + n, n, rotated, 0, -5, 5);
    }

    private static double ellipsoid(double[] z, double condition) {
        double growth = Math.pow(condition, 1.0 / (z.length - 1));
        double sum = 0;
        for (double coordinate : z) {
            sum = sum * growth + coordinate * coordinate;
        }
        return sum;
    }

    /** Returns the distance from the first axis, after moving that by {@code shift} along the second. */
    private static double offAxis(double[] z, double shift) {
        double sum = (z[1] - shift) * (z[1] - shift);
        for (int i = 2; i < z.length; i++) {
            sum += z[i] * z[i];
        }
        return Math.sqrt(sum);
    }
}
