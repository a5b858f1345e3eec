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
    private static final int COARSE_PARTS = 5;

    private static final int FINE_PARTS = 48;

    /** A level of so many cuts takes under a millisecond, so few clusters are divided more finely. */
    private static final int MIN_NODES = 2048;

    /** Another coarse level follows if the last one brought the cost below this share. */
    private static final double LEAST_GAIN = 0.97;

    /** The share of the cuts on which the price is searched first, from the same benchmark. */
    private static final double FIRST_SHARE = 0.08;

    /** A cost from the sums is good to this share of the ceiling, and fit for a bound above this share of their scale. */
    private static final double ROUNDING = 1e-11;

    private static final double TRUSTED_SHARE = 1e-5;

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
    /** At least the path's cost, to rounding, and at most three times that. */
    private double bound;

    /** The path's cost by the sums, once a search has found it. */
    private double pathCost;

    private double price;
    private boolean priceIsKnown;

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
        path = start;
        bound = directCost();
        priceIsKnown = false;
        int k = path.length - 1;
        price = anyCount ? 0 : Math.min(bound, LARGEST_COST) / k;
        if (!anyCount && k > 1) {
            approach(k);
        }
        boolean accurate = k == 1;
        while (!accurate && bound > 0) {
            boolean found = searchAll(anyCount);
            if (!found && bound >= SMALLEST_COST) {
                throw new IllegalArgumentException("the objective overflows: with k = " + k + " the sum of weight × "
                        + kernel + " distance passes " + LARGEST_COST
                        + "; scale the values or weights down, remove no-data markers, or raise k");
            }
            accurate = !found || bound >= RESCALE_BELOW * costScale;
        }
        return path;
    }

    /** Searches coarse levels until the clusters are about right, which in a heavy tail takes several, and then one fine. */
    private void approach(int k) {
        double before = Double.POSITIVE_INFINITY;
        while ((long) k * COARSE_PARTS < cuts.size() / 4
                && bound > 0
                && search(divided(COARSE_PARTS))
                && bound < LEAST_GAIN * before) {
            before = bound;
        }
        if ((long) k * FINE_PARTS < cuts.size() / 4 && bound > 0) {
            search(divided(FINE_PARTS));
        }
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
        return kernel.hasExactMethod() ? new Moments(data, from, to, kernel.kind()).center : cost(0).center(from, to);
    }

    /** Returns the costs, made afresh if the bound has fallen below this share of their scale. */
    private IntervalCost cost(double share) {
        double scale = Math.min(bound, LARGEST_COST);
        if (cost == null || scale < share * costScale) {
            cost = null; // Lets the old sums go before the new ones take their memory.
            costScale = scale;
            cost = IntervalCost.of(data, kernel, scale / 10, path.length - 1, workers);
        }
        return cost;
    }

    /**
     * Searches all cuts, and returns false if the ceiling left no path. One pass at the known price often has k
     * clusters. If not, its slacks leave few cuts on which to search for the price.
     */
    private boolean searchAll(boolean anyCount) {
        int[] all = new int[cuts.size()];
        Arrays.setAll(all, cut -> cut);
        IntervalCost sums = cost(RESCALE_BELOW);
        double ceiling = ceiling();
        price = Math.max(-ceiling, Math.min(price, ceiling));
        if (anyCount) {
            return accept(pass(sums, all, false).at(0));
        }
        if (!priceIsKnown) {
            return search(all);
        }
        CheapestPath[] passes = new CheapestPath[2];
        Found[] found = new Found[2];
        workers.run(2, (side, worker) -> {
            // The backward pass is a guess at what will be needed, which only a second thread makes for free.
            if (side == 0 || workers.parallelism() > 1 || found[0].count() != path.length - 1) {
                passes[side] = pass(sums, all, side == 1);
                found[side] = passes[side].at(price);
            }
        });
        if (found[0].count() == path.length - 1 || found[0].count() < 0) {
            return accept(found[0]);
        }
        Slacks slacks = new Slacks(found[0], passes[0], passes[1], all.length);
        double limit = slacks.quantile(FIRST_SHARE);
        if (!search(slacks.cutsWithin(limit, path))) {
            return search(all);
        }
        double gap = slacks.gap(pathCost, path.length - 1) + ROUNDING * ceiling;
        return gap <= limit || search(slacks.cutsWithin(gap, path));
    }

    private boolean search(int[] nodes) {
        double elasticity = kernel.kind() == Kind.L1 || !kernel.hasExactMethod() ? 2 : 3;
        return accept(new PriceSearch(pass(cost(TRUSTED_SHARE), nodes, false), path.length - 1, ceiling(), elasticity)
                .find(price));
    }

    private CheapestPath pass(IntervalCost sums, int[] nodes, boolean backward) {
        return new CheapestPath(new ClusterCosts(cuts, sums, fixedCenters, ceiling(), nodes, backward), interrupted);
    }

    private double ceiling() {
        return 2 * Math.min(bound, LARGEST_COST);
    }

    private boolean accept(@Nullable Found found) {
        if (found == null || found.count() < 0) {
            return false;
        }
        path = found.path();
        price = found.price();
        priceIsKnown = true;
        pathCost = found.cost();
        bound = pathCost > TRUSTED_SHARE * costScale ? pathCost : directCost();
        return true;
    }

    /** Returns the path's cuts, and evenly spaced ones that divide each of its clusters into so many parts. */
    private int[] divided(int wanted) {
        int parts = Math.max(wanted, Math.min(MIN_NODES, cuts.size() / 64) / path.length);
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

    /** Bounds the path's cost from the values themselves. */
    private double directCost() {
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
        return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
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
