package io.github.symdirect.cluster.internal.exact;

import java.util.Arrays;

/** Operations on clusterings that are given as paths of cuts, from 0 to the number of values. */
public final class Paths {
    private Paths() {}

    /**
     * Joins two clusterings that are cheapest at one price into a third with k clusters. Somewhere a cluster of the
     * finer lies inside one of the coarser, with the right counts on both sides; by the Monge inequality, changing
     * over there costs nothing.
     */
    public static int[] splice(int[] coarser, int[] finer, int k) {
        int extra = k - (coarser.length - 1);
        int at = 0;
        while (finer[at + extra + 1] > coarser[at + 1]) {
            at++;
        }
        int[] cuts = Arrays.copyOf(finer, k + 1);
        System.arraycopy(coarser, at + 1, cuts, at + extra + 1, coarser.length - at - 1);
        return cuts;
    }
}
