package io.github.symdirect.cluster.internal.choose;

import io.github.symdirect.cluster.internal.data.SortedValues;

/**
 * The step to which values were rounded. It is read from the gaps near a value, because it can change along the range,
 * as with a fixed number of significant digits, and because a few values may be off the grid, as imputed ones are.
 */
public final class Resolution {
    private static final int GAPS = 8;

    /** How far from a multiple of the step a gap may be, in steps. This allows for values stored as floats. */
    private static final double TOLERANCE = 0.002;

    /** Converted units, such as whole °F in °C to one decimal, leave gaps this much off one step. */
    private static final double UNEVEN = 0.25;

    private Resolution() {}

    /**
     * Returns the largest of the gaps near a value of which more than two thirds of them are multiples, or 0.
     *
     * @param repeated whether the values there repeat, which is a sign of rounding by itself
     */
    public static double near(SortedValues data, int index, boolean repeated) {
        double[] values = data.values();
        int count = Math.min(GAPS, data.size() - 1);
        int first = Math.max(0, Math.min(index - GAPS / 2, data.size() - 1 - count));
        double uneven = repeated && count == GAPS ? UNEVEN : 0;
        double step = 0;
        for (int candidate = first; candidate < first + count && count > 1; candidate++) {
            double gap = values[candidate + 1] - values[candidate];
            int multiples = 0;
            for (int i = first; i < first + count; i++) {
                double steps = (values[i + 1] - values[i]) / gap;
                boolean whole = steps > 0.5 && Math.abs(steps - Math.rint(steps)) <= TOLERANCE;
                multiples += whole || Math.abs(steps - 1) < uneven ? 1 : 0;
            }
            step = 3 * multiples > 2 * count ? Math.max(step, gap) : step;
        }
        return step;
    }
}
