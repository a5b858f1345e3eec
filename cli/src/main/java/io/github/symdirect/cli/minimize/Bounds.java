package io.github.symdirect.cli.minimize;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The intervals of {@code --bounds}: given once for all variables, or for each. */
final class Bounds {
    final double[] lower;
    final double[] upper;

    private Bounds(int n) {
        lower = new double[n];
        upper = new double[n];
    }

    static Bounds parse(String text, int n) {
        String[] intervals = text.split(",", -1);
        if (intervals.length != 1 && intervals.length != n) {
            throw new IllegalArgumentException("--bounds has " + intervals.length + " intervals, but -n is " + n
                    + "; give one LOWER:UPPER for all coordinates or one for each");
        }
        Bounds bounds = new Bounds(n);
        for (int i = 0; i < n; i++) {
            double[] ends = ends(intervals[i % intervals.length]);
            bounds.lower[i] = ends[0];
            bounds.upper[i] = ends[1];
        }
        return bounds;
    }

    /** Returns how many variables are not fixed. */
    long free() {
        return IntStream.range(0, lower.length).filter(i -> lower[i] < upper[i]).count();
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
