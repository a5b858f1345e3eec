package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.exact.Paths;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The allowed paths with the fewest and the most clusters, whatever they cost. Splicing the two gives a path for
 * every count between, so the possible ks are a range.
 */
final class FeasiblePaths {
    private final AllowedCuts cuts;
    /** The cuts from which a path goes on to the last. From a later one, it never needs or allows more clusters. */
    private final BitSet open = new BitSet();

    private final int[] coarsest;
    private final int[] finest;

    FeasiblePaths(AllowedCuts cuts) {
        this.cuts = cuts;
        open.set(cuts.size() - 1);
        // The first open cut that is far enough from the start, found by a pointer that only moves down.
        int nearest = cuts.size();
        int scanned = cuts.size();
        for (int start = cuts.size() - 2; start >= 0; start--) {
            while (scanned > cuts.firstEnd(start)) {
                scanned--;
                nearest = open.get(scanned) ? scanned : nearest;
            }
            if (nearest <= cuts.lastEnd(start)) {
                open.set(start);
            }
        }
        coarsest = greedy(false);
        finest = greedy(true);
    }

    private int[] greedy(boolean shortClusters) {
        IntArrayList path = new IntArrayList(shortClusters ? cuts.size() : 2);
        path.add(0);
        for (int cut = 0; open.get(0) && cut < cuts.size() - 1; path.add(cut)) {
            cut = shortClusters ? open.nextSetBit(cuts.firstEnd(cut)) : open.previousSetBit(cuts.lastEnd(cut));
        }
        return path.toIntArray();
    }

    /** Returns 0 if there is no path at all. */
    int minK() {
        return coarsest.length - 1;
    }

    int maxK() {
        return finest.length - 1;
    }

    /** Returns a path of k clusters of about equal length, for a possible k. */
    int[] even(int k) {
        IntArrayList path = IntArrayList.of(0);
        int at = 0;
        for (int cluster = 1; cluster <= k; cluster++) {
            int due = (int) ((long) cluster * maxK() / k);
            while (at < due) {
                int limit = cuts.lastEnd(finest[at]);
                at = Galloping.first(at + 1, due + 1, due, i -> finest[i] > limit) - 1;
                path.add(finest[at]);
            }
        }
        return path.size() == k + 1 ? path.toIntArray() : Paths.splice(coarsest, path.toIntArray(), k);
    }
}
