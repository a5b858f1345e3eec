package io.github.symdirect.cluster;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/** What it costs to stand for a value x by a centre c: the distance-like function of the paper's formula (2). */
public final class Distance {
    enum Kind {
        L2,
        L1,
        KL,
        ITAKURA_SAITO,
        HUBER,
        CAPPED,
        CUSTOM
    }

    private static final Distance L2 = new Distance(Kind.L2, "l2", 0, (c, x) -> (x - c) * (x - c));
    private static final Distance L1 = new Distance(Kind.L1, "l1", 0, (c, x) -> Math.abs(x - c));
    private static final Distance KL = new Distance(Kind.KL, "kl", 0, Divergence::kl);
    private static final Distance ITAKURA_SAITO =
            new Distance(Kind.ITAKURA_SAITO, "itakura-saito", 0, Divergence::itakuraSaito);

    private final Kind kind;
    private final String name;
    private final double threshold;
    private final DoubleBinaryOperator function;

    private Distance(Kind kind, String name, double threshold, DoubleBinaryOperator function) {
        this.kind = kind;
        this.name = name;
        this.threshold = threshold;
        this.function = function;
    }

    /** Returns (x − c)², the distance of k-means and of Jenks's natural breaks. Centres are means. */
    public static Distance l2() {
        return L2;
    }

    /** Returns |x − c|, the distance of k-medians. Centres are lower weighted medians. */
    public static Distance l1() {
        return L1;
    }

    /** Returns the generalised Kullback-Leibler divergence x ln(x / c) − x + c, for x ≥ 0. Centres are means. */
    public static Distance kl() {
        return KL;
    }

    /** Returns the Itakura-Saito divergence x / c − ln(x / c) − 1, for x > 0. Centres are means. */
    public static Distance itakuraSaito() {
        return ITAKURA_SAITO;
    }

    /** Returns Huber's loss: with r = |x − c|, r² / 2 up to r = {@code d}, and d (r − d / 2) beyond. */
    public static Distance huber(double d) {
        return new Distance(Kind.HUBER, nameWithThreshold("huber", d), d, (c, x) -> {
            double r = Math.abs(x - c);
            return r <= d ? r / 2 * r : d * (r - d / 2);
        });
    }

    /** Returns min(|x − c|, {@code d}), under which no outlier costs more than {@code d}. */
    public static Distance capped(double d) {
        return new Distance(Kind.CAPPED, nameWithThreshold("capped", d), d, (c, x) -> Math.min(Math.abs(x - c), d));
    }

    /**
     * Returns a distance of the caller's own.
     *
     * <p>The function must be non-negative, zero at c = x, and must not fall as c moves away from x on either side.
     * Of two centres, the values that prefer the lower must lie below those that prefer the higher, so that clusters
     * are intervals; any non-decreasing function of |x − c| qualifies, as does any Bregman divergence. It need not be
     * symmetric, convex or smooth. It is called from all workers at once, with centres within the range of the
     * values, and must give the same answer each time.
     *
     * @param name what results call this distance
     * @param centerAndValue takes the centre first and the value second
     */
    public static Distance of(String name, DoubleBinaryOperator centerAndValue) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("the name of a distance must not be blank");
        }
        return new Distance(Kind.CUSTOM, name, 0, Objects.requireNonNull(centerAndValue, "centerAndValue"));
    }

    /** Returns the distance named {@code l2}, {@code l1}, {@code kl}, {@code itakura-saito}, {@code huber:D} or {@code capped:D}. */
    public static Distance parse(String text) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split(":", 2);
        return switch (parts.length == 1 ? parts[0] : parts[0] + ":") {
            case "l2" -> L2;
            case "l1" -> L1;
            case "kl" -> KL;
            case "itakura-saito" -> ITAKURA_SAITO;
            case "huber", "huber:" -> huber(parseThreshold(parts, text));
            case "capped", "capped:" -> capped(parseThreshold(parts, text));
            default ->
                throw new IllegalArgumentException(
                        "unknown distance '" + text + "'; use l2, l1, kl, itakura-saito, huber:D or capped:D");
        };
    }

    private static double parseThreshold(String[] parts, String text) {
        try {
            return new BigDecimal(parts.length == 1 ? "" : parts[1].strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "distance '" + text + "' needs a number after a colon, as in " + parts[0] + ":1.5", e);
        }
    }

    private static String nameWithThreshold(String family, double d) {
        if (!(d > 0 && Double.isFinite(d))) {
            throw new IllegalArgumentException("D in " + family + ":D must be positive and finite, but is " + d);
        }
        return family + ":" + Double.toString(d).replaceFirst("\\.0$", "");
    }

    /** Returns the name, which for a built-in distance {@link #parse} reads back. */
    public String name() {
        return name;
    }

    /** Returns whether {@link Method#EXACT} takes this distance. */
    public boolean hasExactMethod() {
        return kind == Kind.L2 || kind == Kind.L1 || kind == Kind.KL || kind == Kind.ITAKURA_SAITO;
    }

    /** Returns the cost of one value of weight 1 in a cluster with this centre. */
    public double between(double center, double value) {
        return function.applyAsDouble(center, value);
    }

    Kind kind() {
        return kind;
    }

    /** Returns D of huber and capped. */
    double threshold() {
        return threshold;
    }

    /** Returns the lowest value in the domain. */
    double lowestValue() {
        return switch (kind) {
            case KL -> 0;
            case ITAKURA_SAITO -> Double.MIN_VALUE;
            default -> -Double.MAX_VALUE;
        };
    }

    /** Returns the value at which the nearest centre changes from {@code lower} to {@code upper}. */
    double boundary(double lower, double upper) {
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

    /** Returns {@link #name()}. */
    @Override
    public String toString() {
        return name;
    }
}
