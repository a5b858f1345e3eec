package io.github.symdirect.cluster.internal.data;

import java.util.function.DoubleBinaryOperator;

/** The arithmetic of a distance, which the inner packages use in place of the public {@code Distance}. */
public final class Kernel {
    /** The family of a distance, for code that has a formula for each. */
    public enum Kind {
        L2,
        L1,
        KL,
        ITAKURA_SAITO,
        HUBER,
        CAPPED,
        CUSTOM
    }

    public static final Kernel L2 = new Kernel(Kind.L2, "l2", 0, (c, x) -> (x - c) * (x - c));
    public static final Kernel L1 = new Kernel(Kind.L1, "l1", 0, (c, x) -> Math.abs(x - c));
    public static final Kernel KL = new Kernel(Kind.KL, "kl", 0, Divergence::kl);
    public static final Kernel ITAKURA_SAITO =
            new Kernel(Kind.ITAKURA_SAITO, "itakura-saito", 0, Divergence::itakuraSaito);

    private final Kind kind;
    private final String name;
    private final double threshold;
    private final DoubleBinaryOperator function;

    private Kernel(Kind kind, String name, double threshold, DoubleBinaryOperator function) {
        this.kind = kind;
        this.name = name;
        this.threshold = threshold;
        this.function = function;
    }

    public static Kernel huber(double d) {
        return new Kernel(Kind.HUBER, nameWithThreshold("huber", d), d, (c, x) -> {
            double r = Math.abs(x - c);
            return r <= d ? r / 2 * r : d * (r - d / 2);
        });
    }

    public static Kernel capped(double d) {
        return new Kernel(Kind.CAPPED, nameWithThreshold("capped", d), d, (c, x) -> Math.min(Math.abs(x - c), d));
    }

    public static Kernel custom(String name, DoubleBinaryOperator centerAndValue) {
        return new Kernel(Kind.CUSTOM, name, 0, centerAndValue);
    }

    private static String nameWithThreshold(String family, double d) {
        if (!(d > 0 && Double.isFinite(d))) {
            throw new IllegalArgumentException("D in " + family + ":D must be positive and finite, but is " + d);
        }
        return family + ":" + Double.toString(d).replaceFirst("\\.0$", "");
    }

    public String name() {
        return name;
    }

    /** Returns whether a cluster's best center is its mean or median, as the sweeps and relaxations need. */
    public boolean hasClosedForm() {
        return kind == Kind.L2 || kind == Kind.L1 || kind == Kind.KL || kind == Kind.ITAKURA_SAITO;
    }

    /** Returns whether the distance depends on the ratio of value and center, as kl and itakura-saito do. */
    public boolean isRelative() {
        return kind == Kind.KL || kind == Kind.ITAKURA_SAITO;
    }

    public double between(double center, double value) {
        return function.applyAsDouble(center, value);
    }

    public Kind kind() {
        return kind;
    }

    /** Returns D of huber and capped. */
    public double threshold() {
        return threshold;
    }

    /** Returns the lowest value in the domain. */
    public double lowestValue() {
        return switch (kind) {
            case KL -> 0;
            case ITAKURA_SAITO -> Double.MIN_VALUE;
            default -> -Double.MAX_VALUE;
        };
    }

    /** Returns the value at which the nearest center changes from {@code lower} to {@code upper}. */
    public double boundary(double lower, double upper) {
        return switch (kind) {
            case KL -> Divergence.logarithmicMean(lower, upper);
            case ITAKURA_SAITO -> lower * (upper / Divergence.logarithmicMean(lower, upper));
            case CUSTOM -> bisect(lower, upper);
            default -> midpoint(lower, upper);
        };
    }

    private double bisect(double lower, double upper) {
        double halfway = midpoint(lower, upper);
        double below = lower;
        double above = upper;
        for (double x = halfway; below < x && x < above; x = midpoint(below, above)) {
            double toLower = between(lower, x);
            double toUpper = between(upper, x);
            if (toLower < toUpper || (toLower == toUpper && x <= halfway)) {
                below = x;
            } else {
                above = x;
            }
        }
        return below;
    }

    private static double midpoint(double a, double b) {
        return Double.isFinite(a + b) ? (a + b) / 2 : a / 2 + b / 2;
    }

    @Override
    public String toString() {
        return name;
    }
}
