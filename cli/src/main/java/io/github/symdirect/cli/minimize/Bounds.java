package io.github.symdirect.cli.minimize;

import io.github.symdirect.Problem;
import java.util.Arrays;

/** The intervals of {@code --bounds}: one for all coordinates, or one for each. */
final class Bounds {
    private final double[] lower;
    private final double[] upper;

    private Bounds(int count) {
        lower = new double[count];
        upper = new double[count];
    }

    static Bounds parse(String text, int n) {
        String[] intervals = text.split(",", -1);
        if (intervals.length != 1 && intervals.length != n) {
            throw new IllegalArgumentException("--bounds has " + intervals.length + " intervals, but -n is " + n
                    + "; give one LOWER:UPPER for all coordinates or one for each");
        }
        Bounds bounds = new Bounds(intervals.length);
        for (int i = 0; i < intervals.length; i++) {
            double[] ends = ends(intervals[i]);
            bounds.lower[i] = ends[0];
            bounds.upper[i] = ends[1];
        }
        return bounds;
    }

    double lower(int coordinate) {
        return lower[Math.min(coordinate, lower.length - 1)];
    }

    double upper(int coordinate) {
        return upper[Math.min(coordinate, upper.length - 1)];
    }

    Problem.Builder applyTo(Problem.Builder problem) {
        return lower.length == 1 ? problem.bounds(lower[0], upper[0]) : problem.bounds(lower, upper);
    }

    private static double[] ends(String interval) {
        String refusal = "--bounds needs LOWER:UPPER with two finite numbers, such as -5:5, but has '" + interval + "'";
        double[] ends;
        try {
            ends = Arrays.stream(interval.split(":", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(refusal, e);
        }
        if (ends.length != 2 || !Double.isFinite(ends[0]) || !Double.isFinite(ends[1])) {
            throw new IllegalArgumentException(refusal);
        }
        if (ends[0] > ends[1]) {
            throw new IllegalArgumentException("--bounds " + interval + " ends below its start; write LOWER:UPPER");
        }
        return ends;
    }
}
