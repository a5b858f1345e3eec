package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.cost.IntervalCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.restricted.CheapestPath.Found;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Improves an allowed path until it is the cheapest, from coarse to fine. Each level searches only some of the cuts,
 * the current path's among them, and hands its price to the next. The last level searches all, which is the proof.
 */
final class PathOptimizer {
    /** The parts into which the coarse levels divide each cluster; see the targets of the bench's RestrictionRows. */
    private static final int[] PARTS = {8, 8, 48};

    /** The sums are made afresh when the cost has fallen below this share of the one that they were made for. */
    private static final double RESCALE_BELOW = 1.0 / 32;

    /** Costs between these limits leave room for prices and rounding errors within the range of a double. */
    private static final double SMALLEST_COST = 1e-280;

    private static final double LARGEST_COST = 1e295;

    private final AllowedCuts cuts;
    private final SortedValues data;
    private final Kernel kernel;
    private final double[] fixedCenters;
    private final Workers workers;
    private final BooleanSupplier interrupted;
    private @Nullable IntervalCost cost;
    private double costScale = Double.POSITIVE_INFINITY;
    private int[] path = {};
    /** At least the path's cost, and at most three times that. */
    private double bound;

    private double price;

    /** The values and the fixed centres are on the scale that is clustered. */
    PathOptimizer(
            AllowedCuts cuts,
            SortedValues data,
            Kernel kernel,
            double[] fixedCenters,
            Workers workers,
            BooleanSupplier interrupted) {
        this.cuts = cuts;
        this.data = data;
        this.kernel = kernel;
        this.fixedCenters = fixedCenters;
        this.workers = workers;
        this.interrupted = interrupted;
    }

    /** Returns the cheapest path with as many clusters as the given one or, with {@code anyCount}, with any number. */
    int[] optimize(int[] start, boolean anyCount) {
        accept(start);
        int k = path.length - 1;
        price = anyCount ? 0 : Math.min(bound, LARGEST_COST) / k;
        for (int parts : PARTS) {
            if (!anyCount && k > 1 && (long) k * parts < cuts.size() / 4 && bound > 0) {
                search(divided(parts), false);
            }
        }
        boolean accurate = k == 1;
        while (!accurate && bound > 0) {
            int[] all = new int[cuts.size()];
            Arrays.setAll(all, cut -> cut);
            boolean found = search(all, anyCount);
            if (!found && bound >= SMALLEST_COST) {
                throw new IllegalArgumentException("the objective overflows: with k = " + k + " the sum of weight × "
                        + kernel + " distance passes " + LARGEST_COST
                        + "; scale the values or weights down, remove no-data markers, or raise k");
            }
            accurate = !found || bound >= RESCALE_BELOW * costScale;
        }
        return path;
    }

    /** Returns whether the last path is proven: its cost is large enough to compare, or no value is off its centre. */
    boolean proven() {
        if (bound >= SMALLEST_COST) {
            return true;
        }
        for (int i = 1; i < path.length; i++) {
            int from = cuts.position(path[i - 1]);
            int to = cuts.position(path[i]);
            double fixed = fixedCenter(path[i - 1], path[i]);
            if (to - from > 1 || (to > from && !Double.isNaN(fixed) && fixed != data.values()[from])) {
                return path.length == 2;
            }
        }
        return true;
    }

    /** Returns the best centre of a run of values. */
    double center(int from, int to) {
        return kernel.hasExactMethod() ? new Moments(data, from, to, kernel.kind()).center : cost().center(from, to);
    }

    private IntervalCost cost() {
        double scale = Math.min(bound, LARGEST_COST);
        if (cost == null || scale < RESCALE_BELOW * costScale) {
            cost = null; // Lets the old sums go before the new ones take their memory.
            costScale = scale;
            cost = IntervalCost.of(data, kernel, scale / 10);
        }
        return cost;
    }

    private boolean search(int[] nodes, boolean anyCount) {
        ClusterCosts costs = new ClusterCosts(cuts, cost(), fixedCenters, 2 * Math.min(bound, LARGEST_COST));
        CheapestPath cheapest = new CheapestPath(cuts, nodes, costs, interrupted);
        double elasticity = kernel.kind() == Kind.L1 || !kernel.hasExactMethod() ? 2 : 3;
        Found found = anyCount
                ? cheapest.at(0)
                : new PriceSearch(cheapest, path.length - 1, costs.ceiling(), elasticity).find(price);
        if (found == null || found.count() < 0) {
            return false;
        }
        price = found.price();
        accept(found.path());
        return true;
    }

    /** Returns the path's cuts, and evenly spaced ones that divide each of its clusters into so many parts. */
    private int[] divided(int parts) {
        IntArrayList nodes = IntArrayList.of(0);
        for (int i = 1; i < path.length; i++) {
            int length = path[i] - path[i - 1];
            int count = Math.min(parts, length);
            for (int part = 1; part <= count; part++) {
                nodes.add(path[i - 1] + (int) ((long) length * part / count));
            }
        }
        return nodes.toIntArray();
    }

    /** Takes a path, and bounds its cost from the values themselves, since the sums may be too coarse for it. */
    private void accept(int[] next) {
        path = next;
        int k = path.length - 1;
        double[] parts = new double[Math.min(k, Slices.count(data.size()))];
        Slices.run(workers, k, parts.length, (slice, from, to) -> {
            double sum = 0;
            for (int cluster = from; cluster < to; cluster++) {
                sum += directCost(path[cluster], path[cluster + 1]);
            }
            parts[slice] = sum;
        });
        double total = Arrays.stream(parts).sum();
        bound = Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
    }

    private double directCost(int start, int end) {
        int from = cuts.position(start);
        int to = cuts.position(end);
        double center = fixedCenter(start, end);
        if (Double.isNaN(center) && from < to) {
            // Under huber and capped, the median costs at most three times what the best centre does.
            Moments moments = new Moments(data, from, to, kernel.hasExactMethod() ? kernel.kind() : Kind.L1);
            if (kernel.hasExactMethod()) {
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

    private double fixedCenter(int start, int end) {
        return end >= cuts.firstEndWithCenter(start) ? fixedCenters[cuts.centersBefore(start)] : Double.NaN;
    }
}
