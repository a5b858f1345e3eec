package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.cost.CenterCost;

/** The cost of the cluster between two allowed cuts, about its fixed or best center, less that of its {@link Cores}. */
final class ClusterCosts {
    final CenterCost intervals;
    final Cores cores;
    private final AllowedCuts cuts;
    private final DirectCosts direct;
    private final double[] coreCenters;

    ClusterCosts(DirectCosts direct, CenterCost intervals, Cores cores) {
        this.direct = direct;
        this.intervals = intervals;
        cuts = direct.cuts;
        this.cores = cores;
        coreCenters = new double[cores.count()];
        for (int core = 0; core < coreCenters.length; core++) {
            coreCenters[core] = center(cores.start(core), cores.end(core));
        }
    }

    /** Returns the first end with which a cluster from this start holds a fixed center or a core. */
    int firstSpecialEnd(int start) {
        int core = cores.firstFrom(start);
        return Math.min(cuts.firstEndWithCenter(start), core < cores.count() ? cores.end(core) : cuts.size());
    }

    /** Neither cut may lie within a core. */
    double between(int start, int end) {
        int from = cuts.position(start);
        int to = cuts.position(end);
        if (from == to || end < firstSpecialEnd(start)) {
            return intervals.least(from, to);
        }
        double center = center(start, end);
        double sum = 0;
        for (int core = cores.firstFrom(start); core < cores.count() && cores.end(core) <= end; core++) {
            int coreFrom = cuts.position(cores.start(core));
            int coreTo = cuts.position(cores.end(core));
            sum += around(from, coreFrom, center);
            sum += center == coreCenters[core] ? 0 : intervals.excess(coreFrom, coreTo, center, coreCenters[core]);
            from = coreTo;
        }
        return sum + around(from, to, center);
    }

    double of(int[] path) {
        double sum = 0;
        for (int i = 1; i < path.length; i++) {
            sum += Math.max(0, between(path[i - 1], path[i]));
        }
        return sum;
    }

    private double around(int from, int to, double center) {
        return from == to ? 0 : intervals.around(from, to, center);
    }

    private double center(int start, int end) {
        double fixed = direct.fixedCenter(start, end);
        return Double.isNaN(fixed) ? intervals.bestCenter(cuts.position(start), cuts.position(end)) : fixed;
    }
}
