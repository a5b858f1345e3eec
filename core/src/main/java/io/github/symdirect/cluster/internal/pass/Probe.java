package io.github.symdirect.cluster.internal.pass;

import java.util.stream.IntStream;

/** The cheapest clustering at one price. */
public final class Probe {
    public final double logPrice;
    public final int count;
    /** The log of its cost without the prices, or NaN until someone has worked it out. */
    public double logCost;

    private final int[] cuts;

    public Probe(double logPrice, int[] cuts, double logCost) {
        this(logPrice, cuts.length - 1, cuts, logCost);
    }

    private Probe(double logPrice, int count, int[] cuts, double logCost) {
        this.logPrice = logPrice;
        this.count = count;
        this.cuts = cuts;
        this.logCost = logCost;
    }

    /** Returns the clustering with a cluster for each value, whose cuts are seldom needed and so not stored. */
    public static Probe finest(int size) {
        return new Probe(Double.NEGATIVE_INFINITY, size, new int[0], Double.NEGATIVE_INFINITY);
    }

    public boolean hasCost() {
        return !Double.isNaN(logCost);
    }

    public int[] cuts() {
        return cuts.length > 0 ? cuts : IntStream.rangeClosed(0, count).toArray();
    }
}
