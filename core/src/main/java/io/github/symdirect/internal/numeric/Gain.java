package io.github.symdirect.internal.numeric;

/** When one value counts as better than another. Every such test in the minimiser is one of these two. */
public final class Gain {
    /** A sum of a few thousand terms is off by about this many units in the last place. */
    private static final int ROUNDING_ULPS = 64;
    /** Two descents that converge to one minimum end within this share of its value. */
    private static final double REAL_SHARE = 1e-9;

    private Gain() {}

    /** Returns whether {@code after} is below {@code before} by more than rounding in the objective. */
    public static boolean exceedsRounding(double before, double after) {
        return after < before && (before - after > ROUNDING_ULPS * Math.ulp(after) || Double.isInfinite(after));
    }

    /** Returns whether the fall is more than the last digits of one minimum. Such a gain puts off a stall. */
    public static boolean isReal(double before, double after) {
        return after < before && (before - after > REAL_SHARE * Math.abs(after) || Double.isInfinite(after));
    }
}
