package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;

/** The cost of a path from the values themselves, which takes linear time but is accurate at any scale. */
final class DirectCosts {
    final AllowedCuts cuts;
    final SortedValues data;
    final Kernel kernel;
    final Workers workers;
    private final double[] fixedCenters;

    /** The values and the fixed centers are on the scale that is clustered. */
    DirectCosts(AllowedCuts cuts, SortedValues data, Kernel kernel, double[] fixedCenters, Workers workers) {
        this.cuts = cuts;
        this.data = data;
        this.kernel = kernel;
        this.fixedCenters = fixedCenters;
        this.workers = workers;
    }

    /** Returns a cluster's fixed center, or NaN. */
    double fixedCenter(int start, int end) {
        return end >= cuts.firstEndWithCenter(start) ? fixedCenters[cuts.centersBefore(start)] : Double.NaN;
    }

    /** Under huber and capped this is the cost about the medians, which is at most three times the least. */
    double of(int[] path) {
        int k = path.length - 1;
        double[] parts = new double[Math.min(k, Slices.count(data.size()))];
        Slices.run(workers, k, parts.length, (slice, from, to) -> {
            double sum = 0;
            for (int cluster = from; cluster < to; cluster++) {
                sum += between(path[cluster], path[cluster + 1]);
            }
            parts[slice] = sum;
        });
        double total = Arrays.stream(parts).sum();
        return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
    }

    /** Returns whether each cluster is a core, or has no value that is off its center. */
    boolean costsNothing(int[] path, Cores cores) {
        for (int i = 1; i < path.length; i++) {
            int from = cuts.position(path[i - 1]);
            int to = cuts.position(path[i]);
            double fixed = fixedCenter(path[i - 1], path[i]);
            boolean costs = to - from > 1 || (to > from && !Double.isNaN(fixed) && fixed != data.values()[from]);
            if (costs && !isCore(path[i - 1], path[i], cores)) {
                return false;
            }
        }
        return true;
    }

    private boolean isCore(int start, int end, Cores cores) {
        int core = cores.firstFrom(start);
        return core < cores.count()
                && cuts.position(cores.start(core)) == cuts.position(start)
                && cuts.position(cores.end(core)) == cuts.position(end)
                && Double.compare(fixedCenter(start, end), fixedCenter(cores.start(core), cores.end(core))) == 0;
    }

    private double between(int start, int end) {
        int from = cuts.position(start);
        int to = cuts.position(end);
        double center = fixedCenter(start, end);
        if (Double.isNaN(center) && from < to) {
            Moments moments = new Moments(data, from, to, kernel.hasClosedForm() ? kernel.kind() : Kind.L1);
            if (kernel.hasClosedForm()) {
                return moments.cost(0);
            }
            center = moments.center;
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += data.weight(i) * kernel.between(center, data.values()[i]);
        }
        return sum;
    }
}
