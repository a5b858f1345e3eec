package io.github.symdirect.bench.common;

import io.github.symdirect.problems.TestFunction;
import java.util.function.ToDoubleFunction;

/**
 * Styblinski-Tang's function, slowed to a chosen cost. It does arithmetic instead of watching the clock, so a thread
 * that loses its core falls behind as it would with a real objective.
 *
 * @param steps the mean length of the chain of operations
 * @param uneven whether the length follows an exponential distribution, fixed by the point
 */
public record CostlyFunction(int steps, boolean uneven) implements ToDoubleFunction<double[]> {
    private static final int CALIBRATION_STEPS = 1_000_000;
    private static final int CALIBRATION_RUNS = 30;

    /** Returns the function that adds this much to an evaluation on this machine. */
    public static CostlyFunction ofNanos(double nanos, boolean uneven) {
        double fastest = Double.POSITIVE_INFINITY;
        var probe = new CostlyFunction(CALIBRATION_STEPS, false);
        for (int run = 0; run < CALIBRATION_RUNS; run++) {
            long start = System.nanoTime();
            double value = probe.applyAsDouble(new double[] {run, 1});
            fastest = Double.isNaN(value) ? fastest : Math.min(fastest, (double) (System.nanoTime() - start));
        }
        return new CostlyFunction((int) (nanos * CALIBRATION_STEPS / fastest), uneven);
    }

    @Override
    public double applyAsDouble(double[] x) {
        double value = TestFunction.STYBLINSKI_TANG.applyAsDouble(x);
        long state = Double.doubleToRawLongBits(value) | 1;
        for (int step = stepsAt(value); step > 0; step--) {
            state ^= state << 13;
            state ^= state >>> 7;
            state ^= state << 17;
        }
        // Xorshift never reaches zero, but the compiler cannot know that and has to run the loop.
        return state == 0 ? Double.NaN : value;
    }

    int stepsAt(double value) {
        if (!uneven) {
            return steps;
        }
        double uniform = ((Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53;
        return (int) (-steps * Math.log1p(-uniform));
    }
}
