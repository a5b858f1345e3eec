package io.github.symdirect.cluster;

import java.math.BigDecimal;
import java.util.Locale;

/** The rule that chooses one k of a {@linkplain ClusterOptions.Builder#kRange range}. Of equals, the smallest wins. */
public final class Criterion {
    enum Kind {
        BIC("bic"),
        SILHOUETTE("silhouette"),
        GVF("goodnessOfVarianceFit");

        /** What {@link Clusters#toMap()} calls a candidate's score. */
        final String key;

        Kind(String key) {
            this.key = key;
        }
    }

    private static final Criterion BIC = new Criterion(Kind.BIC, Double.POSITIVE_INFINITY);
    private static final Criterion SILHOUETTE = new Criterion(Kind.SILHOUETTE, Double.POSITIVE_INFINITY);

    final Kind kind;
    /** A score that no larger k improves on. */
    final double sufficient;

    private Criterion(Kind kind, double sufficient) {
        this.kind = kind;
        this.sufficient = sufficient;
    }

    /** Chooses the k of highest {@linkplain Candidate#bic() BIC}. */
    public static Criterion bic() {
        return BIC;
    }

    /** Chooses the k of highest mean silhouette under |x − y|. One cluster scores 0. */
    public static Criterion silhouette() {
        return SILHOUETTE;
    }

    /**
     * Chooses the smallest k whose {@linkplain Clusters#goodnessOfVarianceFit() goodness of variance fit} reaches
     * {@code fit} or, if none does, the k of the best fit.
     */
    public static Criterion gvf(double fit) {
        if (!(fit > 0 && fit <= 1)) {
            throw new IllegalArgumentException("F in gvf:F must be above 0 and at most 1, but is " + fit);
        }
        return new Criterion(Kind.GVF, fit);
    }

    /** Returns the criterion named {@code bic}, {@code silhouette} or {@code gvf:F}. */
    public static Criterion parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.equals("bic") || name.equals("silhouette")) {
            return name.equals("bic") ? BIC : SILHOUETTE;
        }
        String refusal = "cannot choose k by '" + text + "'; use bic, silhouette or gvf:F, as in gvf:0.9";
        if (!name.startsWith("gvf:")) {
            throw new IllegalArgumentException(refusal);
        }
        try {
            return gvf(new BigDecimal(name.substring("gvf:".length()).strip()).doubleValue());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(refusal, e);
        }
    }

    /** Returns the name, which {@link #parse} reads back. */
    @Override
    public String toString() {
        return kind == Kind.GVF ? "gvf:" + sufficient : kind.key;
    }
}
