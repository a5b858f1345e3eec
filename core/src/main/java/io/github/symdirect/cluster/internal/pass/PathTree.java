package io.github.symdirect.cluster.internal.pass;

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
    int commonCut(PathTree later, int end, IntArrayList scratch) {
        if (start(end) != later.start(end)) {
            return NONE;
        }
        int own = lastCommonAncestor(end, later.root, scratch);
        int other = own == NONE ? NONE : later.lastCommonAncestor(end, later.root, scratch);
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
    private int lastCommonAncestor(int end, int lowest, IntArrayList scratch) {
        // The cuts whose paths are still apart, in a ring. Starts never fall, so replacing the highest cut by its start
        // keeps them in descending order.
        int count = end - start(end) + 1;
        int mask = (Integer.highestOneBit(count) << 1) - 1;
        scratch.ensureCapacity(mask + 1);
        int[] ring = scratch.elements();
        for (int i = 0; i < count; i++) {
            ring[i] = end - i;
        }
        int last = start(end);
        for (int head = 0; count > 1 && last >= lowest; head = (head + 1) & mask) {
            int start = start(ring[head]);
            ring[(head + count) & mask] = start;
            count -= start < last ? 0 : 1;
            last = start;
        }
        return last >= lowest ? last : NONE;
    }
}
