package io.github.symdirect.cluster.internal.restricted;

/** The optimal clusters under restrictions. Unlike a free partition's, a cluster may hold no fitted value. */
public final class RestrictedPartition {
    private final AllowedCuts allowed;
    private final int[] path;
    private final double[] centers;
    private final boolean proven;

    RestrictedPartition(AllowedCuts allowed, int[] path, double[] centers, boolean proven) {
        this.allowed = allowed;
        this.path = path;
        this.centers = centers;
        this.proven = proven;
    }

    /** Returns k + 1 indices into the fitted values, which never fall. */
    public int[] cuts() {
        int[] cuts = new int[path.length];
        for (int i = 0; i < cuts.length; i++) {
            cuts[i] = allowed.position(path[i]);
        }
        return cuts;
    }

    /** Returns a cluster's center in the data's units, or NaN where the distance has a formula for it. */
    public double center(int cluster) {
        return centers[cluster];
    }

    /** Returns the allowed break above a cluster that is nearest to a point. */
    public double breakNear(int cluster, double boundary) {
        return allowed.breakAt(path[cluster + 1], boundary);
    }

    /** Returns false if the costs were too small for doubles to compare. */
    public boolean proven() {
        return proven;
    }
}
