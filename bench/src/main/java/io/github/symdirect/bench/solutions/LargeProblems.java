package io.github.symdirect.bench.solutions;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.cluster.Clustering;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Fully symmetric problems with many variables, of which the engine sees only the values. */
public final class LargeProblems {
    private static final int VALUES = 5000;

    private LargeProblems() {}

    /** The l2 clustering objective on 5,000 seeded values. The exact method gives the optimum. */
    public static KnownProblem clustering(boolean logNormal, int k) {
        double[] values = logNormal ? Data.logNormal(VALUES) : mixture();
        Arrays.sort(values);
        return KnownProblem.ofBlocks(
                (logNormal ? "log-normal" : "mixture") + ", k = " + k,
                k,
                squaredDistances(values),
                Clustering.cluster(values, k).objective(),
                values[0],
                values[VALUES - 1]);
    }

    /** Σ (xᵢ − tᵢ)² with descending targets. It is not symmetric, so sorting gives it a kink wherever two x meet. */
    public static KnownProblem targets(int n) {
        ToDoubleFunction<double[]> f = x -> {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                double miss = x[i] - (3 - 4.0 * i / n);
                sum += miss * miss;
            }
            return sum;
        };
        return KnownProblem.ofBlocks("descending targets, n = " + n, n, f, 0, -5, 6);
    }

    /** The greatest error of the chords of √x on [0, 1] between n knots. At the optimum, the lowest is at about 4 / n⁴. */
    static KnownProblem chords(int n) {
        ToDoubleFunction<double[]> f = x -> {
            double[] roots = Arrays.copyOf(x, n + 2);
            roots[n] = 1;
            Arrays.setAll(roots, i -> Math.sqrt(roots[i]));
            Arrays.sort(roots);
            double error = 0;
            for (int i = 0; i <= n; i++) {
                double rise = roots[i + 1] - roots[i];
                error = rise > 0 ? Math.max(error, rise * rise / (4 * (roots[i] + roots[i + 1]))) : error;
            }
            return error;
        };
        return KnownProblem.ofBlocks("chords of √x, " + n + " knots", n, f, 0.5 / (n + 1) / (n + 2), 0, 1);
    }

    /** The square root has the same minima, but is no sum over neighbours, so dynamic programming does not apply. */
    static KnownProblem squareRoot(KnownProblem problem) {
        ToDoubleFunction<double[]> root = x -> Math.sqrt(problem.f().applyAsDouble(x));
        return new KnownProblem(problem.name(), 1, problem.lower(), problem.upper(), root, Math.sqrt(problem.best()));
    }

    private static double[] mixture() {
        Random random = new Random(1);
        double[] means = random.doubles(12, 0, 100).toArray();
        double[] deviations = random.doubles(12, 0.3, 4).toArray();
        return IntStream.generate(() -> random.nextInt(means.length))
                .limit(VALUES)
                .mapToDouble(part -> means[part] + deviations[part] * random.nextGaussian())
                .toArray();
    }

    /** Prefix sums of the sorted values make an evaluation cost k searches. The centers descend. */
    private static ToDoubleFunction<double[]> squaredDistances(double[] values) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        double squares = Arrays.stream(values).map(value -> value * value).sum();
        return centers -> {
            double total = squares;
            int end = values.length;
            for (int i = 0; i < centers.length; i++) {
                boolean last = i == centers.length - 1;
                if (last || centers[i + 1] < centers[i]) {
                    int found = last ? 0 : Arrays.binarySearch(values, 0, end, (centers[i] + centers[i + 1]) / 2);
                    int start = found < 0 ? -found - 1 : found;
                    total += centers[i] * (centers[i] * (end - start) - 2 * (sums[end] - sums[start]));
                    end = start;
                }
            }
            return total;
        };
    }
}
