package io.github.symdirect.cluster.internal.restricted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * For each allowed cut, how much more than the cheapest path the cheapest one through it costs, at one price. A path
 * of k clusters that is some gap above the cheapest rules out every cut with a larger slack: no better path of k
 * clusters can use it. This is reduced-cost fixing. Where the first pass misses k it saves about two more: see
 * {@code bench speed restrictions}.
 */
final class Slacks {
    private static final int SAMPLE = 1024;

    private final int[] cuts;
    private final double[] slacks;
    private final int[] counts;
    private final CheapestPath.Found cheapest;

    /** Takes the forward pass over these cuts, which found the cheapest path and keeps two of its arrays. */
    Slacks(CheapestPath.Found cheapest, CheapestPath forward, int[] cuts) {
        this.cuts = cuts;
        this.cheapest = cheapest;
        slacks = forward.totals;
        counts = forward.counts;
    }

    /** Completes the slacks with the backward pass at the same price. */
    void add(CheapestPath backward) {
        for (int node = 0; node < cuts.length; node++) {
            int mirrored = cuts.length - 1 - node;
            slacks[node] = gap(slacks[node] + backward.totals[mirrored], counts[node] + backward.counts[mirrored]);
        }
    }

    double gap(double cost, int count) {
        return cost - cheapest.cost() + cheapest.price() * (count - cheapest.count());
    }

    /** Returns a slack that about this share of the cuts stay under. */
    double quantile(double share) {
        double[] sample = new double[Math.min(SAMPLE, slacks.length)];
        Arrays.setAll(sample, i -> slacks[(int) ((long) i * slacks.length / sample.length)]);
        Arrays.sort(sample);
        return Math.min(sample[(int) (share * sample.length)], Double.MAX_VALUE);
    }

    /** Returns the cuts up to a slack, and those of a path. */
    int[] cutsWithin(double limit, int[] path) {
        IntArrayList kept = new IntArrayList();
        for (int node = 0, next = 0; node < slacks.length; node++) {
            boolean onPath = path[next] == cuts[node];
            next += onPath ? 1 : 0;
            if (onPath || slacks[node] <= limit) {
                kept.add(cuts[node]);
            }
        }
        return kept.toIntArray();
    }
}
