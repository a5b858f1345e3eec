package io.github.symdirect.cluster.internal.exact;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The cheapest paths from one cut, the root, to the later cuts that a {@link Sweep} has reached. */
final class PathTree {
    static final int NONE = -1;

    private final int root;
    /** For each cut, where its last cluster starts, both counted from the root. The entries never fall. */
    private final int[] starts;

    PathTree(int root, int[] starts) {
        this.root = root;
        this.starts = starts;
    }

    /** Returns the cut before this one on its cheapest path. */
    int start(int cut) {
        return root + starts[cut - root];
    }

    /** Returns the cuts of the path to {@code to}, descending, down to but without {@code from}, which is on it. */
    IntArrayList trace(int from, int to) {
        IntArrayList cuts = new IntArrayList();
        for (int cut = to; cut > from; cut = start(cut)) {
            cuts.add(cut);
        }
        return cuts;
    }

    /**
     * Returns a cut through which both trees reach every cut of the last cluster before {@code end}, or {@link #NONE}.
     * The trees' totals then differ by a constant on that cluster. All later paths have a cut in it, so from there on
     * the tree with the later root makes the same choices as this one.
     */
    int commonCut(PathTree later, int end) {
        if (start(end) != later.start(end)) {
            return NONE;
        }
        int own = lastCommonAncestor(end, later.root);
        int other = own == NONE ? NONE : later.lastCommonAncestor(end, later.root);
        while (own != other && Math.min(own, other) >= later.root) {
            if (own > other) {
                own = start(own);
            } else {
                other = later.start(other);
            }
        }
        return own == other ? own : NONE;
    }

    /** Follows the paths from all cuts of the last cluster back until they are one, but not below {@code lowest}. */
    private int lastCommonAncestor(int end, int lowest) {
        // Starts never fall, so taking the highest cut and adding its start keeps the queue in descending order.
        int last = start(end);
        IntArrayFIFOQueue open = new IntArrayFIFOQueue();
        open.enqueue(last);
        for (int cut = end - 1; cut > start(end); cut--) {
            if (start(cut) < last) {
                last = start(cut);
                open.enqueue(last);
            }
        }
        while (open.size() > 1 && last >= lowest) {
            int start = start(open.dequeueInt());
            if (start < last) {
                last = start;
                open.enqueue(last);
            }
        }
        return last >= lowest ? last : NONE;
    }
}
