package io.github.symdirect.bench.solutions;

import io.github.symdirect.Problem;
import io.github.symdirect.Symmetry;
import io.github.symdirect.bench.common.Goal;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem with its best known value.
 *
 * @param blockSize the coordinates in each interchangeable block, or 0 without symmetry
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares or changes the bounds.
public record KnownProblem(
        String name, int blockSize, double[] lower, double[] upper, ToDoubleFunction<double[]> f, double best) {
    /** The largest change of slope in a variant's change of variables. */
    static final double MAX_BEND = 0.3;

    /** Returns a problem of {@code count} blocks; {@code bounds} holds a lower and an upper end for each member. */
    static KnownProblem ofBlocks(String name, int count, ToDoubleFunction<double[]> f, double best, double... bounds) {
        int size = bounds.length / 2;
        return new KnownProblem(name, size, ends(bounds, 0, count), ends(bounds, 1, count), f, best);
    }

    /** Returns a problem without symmetry on a cube. */
    static KnownProblem plain(String name, int n, ToDoubleFunction<double[]> f, double best, double... interval) {
        return new KnownProblem(name, 0, ends(interval, 0, n), ends(interval, 1, n), f, best);
    }

    /** Returns the problem with its symmetry undeclared. */
    KnownProblem withoutSymmetry() {
        return new KnownProblem(name, 0, lower, upper, f, best);
    }

    /** Returns the problem with another function of the same values. */
    public KnownProblem withObjective(ToDoubleFunction<double[]> other) {
        return new KnownProblem(name, blockSize, lower, upper, other, best);
    }

    public int n() {
        return lower.length;
    }

    public boolean isSolvedBy(double value) {
        return 100 * (value - best) / (best == 0 ? 1 : Math.abs(best)) < Goal.USUAL_PERCENT;
    }

    /** Returns a builder that holds all but the objective. */
    public Problem.Builder builder() {
        Symmetry symmetry = switch (blockSize) {
            case 0 -> Symmetry.none();
            case 1 -> Symmetry.full();
            default -> Symmetry.blocks(n() / blockSize, blockSize);
        };
        return Problem.builder(n()).bounds(lower, upper).symmetry(symmetry);
    }

    /**
     * Returns the problem after a smooth, increasing change of each variable that keeps the bounds, the symmetry and
     * the best value. The engine has no seed, so this is how it gets different runs. Seed 0 changes nothing.
     */
    public KnownProblem variant(int seed) {
        if (seed == 0) {
            return this;
        }
        double[] bends = new Random(1_000_003L * seed)
                .doubles(blockSize == 0 ? n() : blockSize, -MAX_BEND, MAX_BEND)
                .toArray();
        ToDoubleFunction<double[]> bent = x -> {
            double[] y = new double[x.length];
            for (int i = 0; i < y.length; i++) {
                y[i] = x[i] + bends[i % bends.length] * (x[i] - lower[i]) * (upper[i] - x[i]) / (upper[i] - lower[i]);
            }
            return f.applyAsDouble(y);
        };
        return withObjective(bent);
    }

    private static double[] ends(double[] bounds, int end, int count) {
        return IntStream.range(0, count * bounds.length / 2)
                .mapToDouble(i -> bounds[(2 * i + end) % bounds.length])
                .toArray();
    }
}
