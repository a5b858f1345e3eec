package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.restricted.CheapestPath.Found;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Improves an allowed path until it is the cheapest, from coarse to fine. Each level searches only some of the cuts,
 * the current path's among them, and hands its price to the next. The last level searches all, which is the proof.
 */
final class PathOptimizer {
    /** The parts into which the coarse levels divide each cluster; see {@code bench speed restrictions}. */
    private static final int COARSE_PARTS = 5;

    private static final int FINE_PARTS = 48;

    /** A level of so many cuts takes under a millisecond, so few clusters are divided more finely. */
    private static final int MIN_NODES = 2048;

    /** Another coarse level follows if the last one brought the cost below this share. */
    private static final double MIN_GAIN = 0.97;

    /** The share of the cuts on which the price is searched first, from the same benchmark. */
    private static final double FIRST_SHARE = 0.08;

    /** Two passes run at once only if the heap has so much for each cut, which is twice what a solve then takes. */
    private static final int HEAP_BYTES_FOR_TWO_PASSES = 200;

    /** A cost from the sums is good to this share of their scale, and fit for a bound above the second share. */
    private static final double ROUNDING = 1e-11;

    private static final double TRUSTED_SHARE = 1e-5;

    /** The sums are made afresh when the cost has fallen below this share of the one that they were made for. */
    private static final double RESCALE_BELOW = 1.0 / 32;

    /** Costs between these limits leave room for prices and rounding errors within the range of a double. */
    private static final double SMALLEST_COST = 1e-280;

    private static final double LARGEST_COST = 1e295;

    private final DirectCosts direct;
    private final AllowedCuts cuts;
    private final Kernel kernel;
    private final BooleanSupplier interrupted;
    private @Nullable ClusterCosts costs;
    private double costScale = Double.POSITIVE_INFINITY;
    private Cores cores = Cores.NONE;
    private int[] path = {};
    /** At least the path's cost beyond its cores, to rounding, and at most three times that. */
    private double bound;

    private double price;
    private boolean priceIsKnown;
    private boolean proven;

    PathOptimizer(DirectCosts direct, BooleanSupplier interrupted) {
        this.direct = direct;
        this.interrupted = interrupted;
        cuts = direct.cuts;
        kernel = direct.kernel;
    }

    /** Returns the cheapest path with as many clusters as the given one or, with {@code anyCount}, with any number. */
    int[] optimize(int[] start, boolean anyCount) {
        path = start;
        if (!descend(Cores.NONE, anyCount)) {
            throw new IllegalArgumentException("the objective overflows: with k = " + (start.length - 1)
                    + " the sum of weight × " + kernel + " distance passes " + LARGEST_COST
                    + "; scale the values or weights down, remove no-data markers, or raise k");
        }
        proven = bound >= SMALLEST_COST || path.length == 2 || direct.costsNothing(path, cores);
        for (boolean gains = true; gains && path.length > 2 && bound >= SMALLEST_COST; ) {
            gains = improveSlightClusters(anyCount);
        }
        return path;
    }

    /** Returns whether the last path is proven: its cost is large enough to compare, or no value is off its center. */
    boolean proven() {
        return proven;
    }

    /** Returns the best center of an interval of values. */
    double center(int from, int to) {
        return kernel.hasClosedForm()
                ? new Moments(direct.data, from, to, kernel.kind()).center
                : costs(0).intervals.bestCenter(from, to);
    }

    /** Searches beside these cores until the sums are fine enough for the cost. Returns false if that overflows. */
    private boolean descend(Cores given, boolean anyCount) {
        cores = given;
        measure();
        int k = path.length - 1;
        priceIsKnown = false;
        price = anyCount ? 0 : Math.min(bound, LARGEST_COST) / k;
        if (!anyCount && k > 1) {
            approach(k);
        }
        boolean accurate = k == 1;
        while (!accurate && bound > 0) {
            costs(RESCALE_BELOW);
            double searchedScale = costScale;
            if (!accept(anyCount ? pass(allCuts(), false).at(0) : searchAll())) {
                return bound < SMALLEST_COST;
            }
            accurate = bound >= RESCALE_BELOW * searchedScale;
        }
        return true;
    }

    /** Searches again beside the {@link Cores} of dominant clusters, and returns false if no more can be gained so. */
    private boolean improveSlightClusters(boolean anyCount) {
        Cores extended = Cores.extended(path, costs(TRUSTED_SHARE));
        if (extended == null) {
            return false;
        }
        int[] before = path;
        double boundBefore = bound;
        boolean found = descend(extended, anyCount);
        // A core's center is rounded, which can mislead the search where the values differ only in their last digits.
        boolean misled = kernel.hasClosedForm()
                && !Arrays.equals(path, before)
                && direct.of(path) > direct.of(before) * (1 + ROUNDING);
        if (!found || misled) {
            path = before;
            return false;
        }
        return bound < boundBefore / 2;
    }

    /** Searches coarse levels until the clusters are about right, which in a heavy tail takes several, and then one fine. */
    private void approach(int k) {
        double before = Double.POSITIVE_INFINITY;
        while ((long) k * COARSE_PARTS < cuts.size() / 4
                && bound > 0
                && accept(search(divided(COARSE_PARTS)))
                && bound < MIN_GAIN * before) {
            before = bound;
        }
        if ((long) k * FINE_PARTS < cuts.size() / 4 && bound > 0) {
            accept(search(divided(FINE_PARTS)));
        }
    }

    /** Returns the costs, on new sums if the bound has fallen below this share of their scale or is far above it. */
    private ClusterCosts costs(double share) {
        double scale = Math.min(bound, LARGEST_COST);
        if (costs == null || scale < share * costScale || TRUSTED_SHARE * scale > costScale) {
            costs = null; // Lets the old sums go before the new ones take their memory.
            costScale = scale;
            costs = new ClusterCosts(
                    direct, CenterCost.of(direct.data, kernel, path, scale / 10, direct.workers), cores);
        } else if (!costs.cores.equals(cores)) {
            costs = new ClusterCosts(direct, costs.intervals, cores);
        }
        return costs;
    }

    /**
     * Searches all cuts, and returns no path if the ceiling left none. One pass at the known price often has k clusters.
     * If not, its slacks leave few cuts on which to search for the price.
     */
    private @Nullable Found searchAll() {
        int[] all = allCuts();
        if (!priceIsKnown) {
            return search(all);
        }
        price = Math.max(-ceiling(), Math.min(price, ceiling()));
        // The backward pass is a guess at what will be needed, which a second thread makes for free. Only the costs of
        // l2 may be shared by two threads.
        boolean atOnce = direct.workers.parallelism() > 1
                && kernel.kind() == Kind.L2
                && Runtime.getRuntime().maxMemory() / all.length >= HEAP_BYTES_FOR_TWO_PASSES;
        CheapestPath[] passes = new CheapestPath[2];
        Found[] found = new Found[2];
        IntConsumer run = side -> {
            passes[side] = pass(all, side == 1);
            found[side] = passes[side].at(price);
        };
        direct.workers.run(atOnce ? 2 : 1, (side, worker) -> run.accept(side));
        if (found[0].count() == path.length - 1 || found[0].count() < 0) {
            return found[0];
        }
        Slacks slacks = new Slacks(found[0], passes[0], all);
        passes[0] = null;
        if (!atOnce) {
            run.accept(1);
        }
        slacks.add(passes[1]);
        passes[1] = null;
        double limit = slacks.quantile(FIRST_SHARE);
        Found near = search(slacks.cutsWithin(limit, path));
        if (near == null) {
            return search(all);
        }
        price = near.price();
        double gap = slacks.gap(near.cost(), near.count()) + ROUNDING * ceiling();
        return gap <= limit ? near : search(slacks.cutsWithin(gap, near.path()));
    }

    private @Nullable Found search(int[] nodes) {
        double elasticity = kernel.kind() == Kind.L1 || !kernel.hasClosedForm() ? 2 : 3;
        return new PriceSearch(pass(nodes, false), path.length - 1, ceiling(), elasticity).find(price);
    }

    private CheapestPath pass(int[] nodes, boolean backward) {
        return new CheapestPath(new NodeCosts(cuts, costs(TRUSTED_SHARE), ceiling(), nodes, backward), interrupted);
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
        bound = found.cost();
        if (!(bound > TRUSTED_SHARE * costScale)) {
            measure();
        }
        return true;
    }

    /** Sets the bound. Only the sums give costs beyond cores, so they are made finer until they can be trusted. */
    private void measure() {
        if (cores.count() == 0 || direct.costsNothing(path, cores)) {
            bound = cores.count() == 0 ? direct.of(path) : 0;
            return;
        }
        bound = costScale;
        do {
            bound = costs(TRUSTED_SHARE).of(path) + ROUNDING * costScale;
        } while (bound < TRUSTED_SHARE * costScale);
    }

    private int[] allCuts() {
        int[] all = new int[cuts.size()];
        Arrays.setAll(all, cut -> cut);
        return cores.outside(all);
    }

    /**
     * Returns the path's cuts, evenly spaced ones that divide each of its clusters into so many parts, and ever closer
     * ones towards both ends. Nearing an outlier gains nothing until it is cut off, so even parts would stop short of it.
     */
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
        int last = cuts.size() - 1;
        for (int distance = 1; distance < last / parts / path.length; distance += 1 + distance / 4) {
            nodes.add(distance);
            nodes.add(last - distance);
        }
        Arrays.sort(nodes.elements(), 0, nodes.size());
        return cores.outside(distinct(nodes));
    }

    private static int[] distinct(IntArrayList ascending) {
        int[] all = ascending.elements();
        int count = 1;
        for (int i = 1; i < ascending.size(); i++) {
            all[count] = all[i];
            count += all[i] > all[count - 1] ? 1 : 0;
        }
        return Arrays.copyOf(all, count);
    }
}
