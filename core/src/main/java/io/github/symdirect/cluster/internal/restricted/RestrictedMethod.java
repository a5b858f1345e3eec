package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Scale;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The proven optimum under {@link Restrictions}, for any built-in distance. The restrictions become {@link
 * AllowedCuts}, and the clusters are the cheapest path over them with k steps. One thread may use an instance.
 */
public final class RestrictedMethod {
    /** Values below 2 to this power are magnified where that changes no cluster, so that costs do not underflow. */
    private static final int SMALLEST_EXPONENT = -100;

    private final Restrictions restrictions;
    private final Scale scale;
    private final Kernel kernel;
    private final AllowedCuts cuts;
    private final FeasiblePaths feasible;
    private final PathOptimizer optimizer;
    private final boolean hasWeightless;
    private final int distinctRows;
    private final int distinctPoints;
    /** The optimizer's values are those of the scale times 2 to this power. */
    private final int magnification;

    /** Throws {@link IllegalArgumentException} if no clusters meet the restrictions. */
    public RestrictedMethod(
            Rows rows,
            Restrictions restrictions,
            Scale scale,
            Kernel kernel,
            Workers workers,
            BooleanSupplier interrupted) {
        this.restrictions = restrictions;
        this.scale = scale;
        this.kernel = kernel;
        CutFinder finder = new CutFinder(rows, restrictions);
        distinctRows = finder.distinctRows;
        distinctPoints = finder.distinctPoints;
        hasWeightless = rows.weightless().length > 0;
        cuts = new AllowedCuts(rows, restrictions, finder);
        feasible = new FeasiblePaths(cuts);
        if (feasible.maxK() == 0) {
            int size = rows.fitted().size();
            throw new IllegalArgumentException("no k is possible with " + restrictions + ": of the "
                    + (rows.before().applyAsLong(size) + rows.weightless().length) + " rows from "
                    + Restrictions.text(rows.next(0, 0)) + " to "
                    + Restrictions.text(rows.previous(size, rows.weightless().length))
                    + ", some cluster would have " + (restrictions.minSize() > 1 ? "too few" : "none")
                    + (restrictions.centers().size() > 1 ? ", or two fixed centers" : "") + "; loosen a restriction");
        }
        SortedValues data = scale.values();
        double[] centers =
                restrictions.centers().stream().mapToDouble(scale::fromData).toArray();
        magnification = kernel.hasClosedForm() ? magnification(data, centers) : 0;
        if (magnification != 0) {
            data = new SortedValues(magnified(data.values(), data.size()), data.weights(), data.size());
        }
        optimizer = new PathOptimizer(
                new DirectCosts(cuts, data, kernel, magnified(centers, centers.length), workers), interrupted);
    }

    private static int magnification(SortedValues data, double[] centers) {
        double largest = Math.max(-data.values()[0], data.values()[data.size() - 1]);
        int exponent = Math.getExponent(Arrays.stream(centers).map(Math::abs).reduce(largest, Math::max));
        return exponent < SMALLEST_EXPONENT ? -exponent : 0;
    }

    private double[] magnified(double[] values, int size) {
        return Arrays.stream(values, 0, size)
                .map(value -> Math.scalb(value, magnification))
                .toArray();
    }

    public int minK() {
        return feasible.minK();
    }

    /** Returns the largest possible k that gives no two clusters the same center, if there is one. */
    public int maxK() {
        return Math.max(minK(), Math.min(feasible.maxK(), distinctPoints));
    }

    /**
     * Refuses a range of k of which none is possible. As in the free problem, a k is no fault if it is too large only
     * because there are so few distinct values.
     */
    public void requirePossible(int min, int max) {
        boolean tooMany = min > maxK() && maxK() < distinctRows;
        if (tooMany || max < minK()) {
            throw new IllegalArgumentException("k = " + (min == max ? min : min + ".." + max) + " is impossible with "
                    + restrictions + (tooMany ? "" : ": the smallest possible k is " + minK() + ", and")
                    + (tooMany ? ": " : " ") + "the largest possible k is " + maxK());
        }
    }

    /** Solves for a k from {@link #minK} to {@link #maxK}. */
    public RestrictedPartition solve(int k) {
        return partition(optimizer.optimize(feasible.even(k), false));
    }

    /** Solves for the k of least cost. */
    public RestrictedPartition solveAnyK() {
        return partition(optimizer.optimize(feasible.even(maxK()), true));
    }

    private RestrictedPartition partition(int[] path) {
        boolean proven = optimizer.proven();
        double[] centers = new double[path.length - 1];
        Arrays.setAll(centers, i -> kernel.hasClosedForm() ? cuts.givenCenter(path[i], path[i + 1]) : center(path, i));
        if (hasWeightless || kernel.kind() == Kind.CAPPED) {
            double[] boundaries = new double[centers.length - 1];
            Arrays.setAll(boundaries, i -> boundary(center(path, i), center(path, i + 1)));
            breakTies(path, boundaries);
        }
        return new RestrictedPartition(cuts, path, centers, proven);
    }

    private double center(int[] path, int cluster) {
        double given = cuts.givenCenter(path[cluster], path[cluster + 1]);
        if (!Double.isNaN(given)) {
            return given;
        }
        double center = optimizer.center(cuts.position(path[cluster]), cuts.position(path[cluster + 1]));
        return scale.toData(Math.scalb(center, -magnification));
    }

    private double boundary(double lower, double upper) {
        return lower < upper ? scale.toData(kernel.boundary(scale.fromData(lower), scale.fromData(upper))) : Double.NaN;
    }

    /** Gives rows that cost the same on both sides of a cut to the nearer center, where the restrictions allow it. */
    private void breakTies(int[] path, double[] boundaries) {
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int i = 1; i < path.length - 1; i++) {
                int before = path[i];
                while (cuts.lowestBreak(path[i] + 1) <= boundaries[i - 1] && mayMove(path, i, path[i] + 1)) {
                    path[i]++;
                }
                while (cuts.lowestBreak(path[i]) > boundaries[i - 1]
                        && cuts.highestBreak(path[i] - 1) >= boundaries[i - 1]
                        && mayMove(path, i, path[i] - 1)) {
                    path[i]--;
                }
                moved |= path[i] != before;
            }
        }
    }

    /** Only under capped can a row with weight cost the same about a farther center. */
    private boolean mayMove(int[] path, int i, int cut) {
        return (kernel.kind() == Kind.CAPPED || cuts.position(cut) == cuts.position(path[i]))
                && cuts.centersBefore(cut) == cuts.centersBefore(path[i])
                && cuts.allows(path[i - 1], cut)
                && cuts.allows(cut, path[i + 1]);
    }
}
