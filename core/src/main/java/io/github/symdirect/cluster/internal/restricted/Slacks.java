package io.github.symdirect.cluster.internal.restricted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * For each allowed cut, how much more than the cheapest path the cheapest one through it costs, at one price. A path
 * of k clusters that is some gap above the cheapest rules out every cut with a larger slack: no better path of k
 * clusters can use it. This is reduced-cost fixing.
 */
final class Slacks {
    private static final int SAMPLE = 1024;

    private final double[] slacks;
    private final CheapestPath.Found cheapest;

    /** Takes two passes over all cuts at the price of the cheapest path, one from each end. */
    Slacks(CheapestPath.Found cheapest, CheapestPath forward, CheapestPath backward, int size) {
        this.cheapest = cheapest;
        slacks = new double[size];
        for (int cut = 0; cut < size; cut++) {
            int mirrored = size - 1 - cut;
            slacks[cut] =
                    gap(forward.total(cut) + backward.total(mirrored), forward.count(cut) + backward.count(mirrored));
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
        IntArrayList cuts = new IntArrayList();
        for (int cut = 0, next = 0; cut < slacks.length; cut++) {
            boolean onPath = path[next] == cut;
            next += onPath ? 1 : 0;
            if (onPath || slacks[cut] <= limit) {
                cuts.add(cut);
            }
        }
        return cuts.toIntArray();
    }
}
