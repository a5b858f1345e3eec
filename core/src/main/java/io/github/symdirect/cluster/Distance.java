package io.github.symdirect.cluster;

import io.github.symdirect.cluster.internal.data.Kernel;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/** What it costs to stand for a value x by a center c: the distance-like function of the paper's formula (2). */
public final class Distance {
    private static final Distance L2 = new Distance(Kernel.L2);
    private static final Distance L1 = new Distance(Kernel.L1);
    private static final Distance KL = new Distance(Kernel.KL);
    private static final Distance ITAKURA_SAITO = new Distance(Kernel.ITAKURA_SAITO);

    private final Kernel kernel;

    private Distance(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Returns (x − c)², the distance of k-means and of Jenks's natural breaks. Centers are means. */
    public static Distance l2() {
        return L2;
    }

    /** Returns |x − c|, the distance of k-medians. Centers are lower weighted medians. */
    public static Distance l1() {
        return L1;
    }

    /** Returns the generalised Kullback-Leibler divergence x ln(x / c) − x + c, for x ≥ 0. Centers are means. */
    public static Distance kl() {
        return KL;
    }

    /** Returns the Itakura-Saito divergence x / c − ln(x / c) − 1, for x > 0. Centers are means. */
    public static Distance itakuraSaito() {
        return ITAKURA_SAITO;
    }

    /** Returns Huber's loss: with r = |x − c|, r² / 2 up to r = {@code d}, and d (r − d / 2) beyond. */
    public static Distance huber(double d) {
        return new Distance(Kernel.huber(d));
    }

    /** Returns min(|x − c|, {@code d}), under which no outlier costs more than {@code d}. */
    public static Distance capped(double d) {
        return new Distance(Kernel.capped(d));
    }

    /**
     * Returns a distance of the caller's own.
     *
     * <p>The function must be non-negative, zero at c = x, and must not fall as c moves away from x on either side.
     * Of two centers, the values that prefer the lower must lie below those that prefer the higher, so that clusters
     * are intervals; any non-decreasing function of |x − c| qualifies, as does any Bregman divergence. It need not be
     * symmetric, convex or smooth. It is called from all workers at once, with centers within the range of the
     * values, and must give the same answer each time.
     *
     * @param name what results call this distance
     * @param centerAndValue takes the center first and the value second
     */
    public static Distance of(String name, DoubleBinaryOperator centerAndValue) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("the name of a distance must not be blank");
        }
        return new Distance(Kernel.custom(name, Objects.requireNonNull(centerAndValue, "centerAndValue")));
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

    /** Returns the name, which for a built-in distance {@link #parse} reads back. */
    public String name() {
        return kernel.name();
    }

    /** Returns whether {@link Method#EXACT} takes this distance on any number of values, which it does not for capped. */
    public boolean hasExactMethod() {
        return kernel.hasClosedForm() || kernel.kind() == Kernel.Kind.HUBER;
    }

    /** Returns the cost of one value of weight 1 in a cluster with this center. */
    public double between(double center, double value) {
        return kernel.between(center, value);
    }

    Kernel kernel() {
        return kernel;
    }

    /** Returns {@link #name()}. */
    @Override
    public String toString() {
        return kernel.name();
    }
}
