package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.cost.CenterCost;
import java.util.Arrays;

/**
 * A fixed number of centers on one stretch of the values: the objective F, and the k-means step of the paper's section
 * 5.2. Each pass over the centers counts as one evaluation. One thread uses an instance.
 */
public final class KMeans {
    private static final double MOMENTUM = 0.85;
    private static final int MAX_STEPS = 30;
    private static final int MAX_SWEEPS = 10;
    /** A sweep prices each cluster with each of its two cuts moved each way. */
    private static final int SHIFT_EVALUATIONS = 4;

    private final CenterCost cost;
    private final int count;
    private final int[] cuts;
    private final double[] centers;
    private final double[] costs;
    private final long allowance;
    private long evaluations;

    /**
     * Starts from the given clusters, with the last one dropped or doubled if {@code count} differs.
     *
     * @param allowance the most evaluations to spend, at least 1
     */
    public KMeans(CenterCost cost, CostedPartition start, int count, long allowance) {
        this.cost = cost;
        this.allowance = allowance;
        this.count = count;
        cuts = Arrays.copyOf(start.cuts(), count + 1);
        cuts[count] = start.to();
        centers = Arrays.copyOf(start.centers(), count);
        centers[count - 1] = start.centers()[start.count() - 1];
        costs = new double[count];
    }

    /** The centers, ascending, for the caller to set. */
    public double[] centers() {
        return centers;
    }

    public long evaluations() {
        return evaluations;
    }

    /** Returns F: the cost of giving each value to its nearest center. */
    public double objective() {
        evaluations++;
        int end = cuts[count];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            if (i + 1 < count) {
                cuts[i + 1] = cost.cut(centers[i], centers[i + 1], cuts[i], end, cuts[i + 1]);
            }
            sum += cuts[i] < cuts[i + 1] ? cost.around(cuts[i], cuts[i + 1], centers[i]) : 0;
        }
        return sum;
    }

    /** Descends from the current centers to a local minimum, or as far as the allowance goes. */
    public CostedPartition descend() {
        if (count > 1) {
            assign();
            lloyd();
            shiftCuts();
        }
        return finish();
    }

    /** Gives each cluster its best center and its accurate cost. */
    public CostedPartition finish() {
        evaluations++;
        for (int i = 0; i < count; i++) {
            centers[i] = cost.finalCenter(cuts[i], cuts[i + 1], centers[i]);
            double found = cost.finalCost(cuts[i], cuts[i + 1], centers[i]);
            // Sums that overflow can leave ∞ − ∞.
            costs[i] = Double.isNaN(found) ? Double.POSITIVE_INFINITY : found;
        }
        return new CostedPartition(cuts.clone(), centers.clone(), costs.clone());
    }

    /** Spends evaluations if that leaves one for {@link #finish()}. */
    private boolean spend(int wanted) {
        boolean granted = evaluations + wanted < allowance;
        evaluations += granted ? wanted : 0;
        return granted;
    }

    /** Gives each value to its nearest center, but leaves no cluster empty. Returns whether a cut moved. */
    private boolean assign() {
        boolean moved = false;
        for (int i = 1; i < count; i++) {
            int cut = cost.cut(centers[i - 1], centers[i], cuts[i - 1] + 1, cuts[count] - (count - i), cuts[i]);
            moved |= cut != cuts[i];
            cuts[i] = cut;
        }
        return moved;
    }

    /** Plain steps need count² passes to move a long row of centers; momentum that fades out needs far fewer. */
    private void lloyd() {
        double[] previous = centers.clone();
        for (int step = 0; step < MAX_STEPS && spend(1); step++) {
            double momentum = step == 0 ? 0 : MOMENTUM * Math.min(1, 3.0 * (MAX_STEPS - 1 - step) / MAX_STEPS);
            for (int i = 0; i < count; i++) {
                double best = cost.center(cuts[i], cuts[i + 1], centers[i]);
                centers[i] = cost.clamp(cuts[i], cuts[i + 1], best + momentum * (best - previous[i]));
                previous[i] = best;
            }
            if (!assign()) {
                break;
            }
        }
    }

    /** Hands single values to the neighbouring cluster, which escapes most of the fixed points of k-means. */
    private void shiftCuts() {
        if (!spend(1)) {
            return;
        }
        for (int i = 0; i < count; i++) {
            centers[i] = cost.center(cuts[i], cuts[i + 1], centers[i]);
            costs[i] = cost.centered(cuts[i], cuts[i + 1], centers[i]);
        }
        boolean[] stale = new boolean[count + 1];
        Arrays.fill(stale, true);
        boolean moved = true;
        for (int sweep = 0; moved && sweep < MAX_SWEEPS && spend(SHIFT_EVALUATIONS); sweep++) {
            moved = false;
            for (int i = 1; i < count; i++) {
                if (stale[i]) {
                    stale[i] = shift(i, cuts[i] + 1) || shift(i, cuts[i] - 1);
                    stale[i - 1] |= stale[i];
                    stale[i + 1] |= stale[i];
                    moved |= stale[i];
                }
            }
        }
    }

    private boolean shift(int index, int cut) {
        int from = cuts[index - 1];
        int to = cuts[index + 1];
        if (cut <= from || cut >= to) {
            return false;
        }
        double left = cost.center(from, cut, centers[index - 1]);
        double right = cost.center(cut, to, centers[index]);
        double leftCost = cost.centered(from, cut, left);
        double rightCost = cost.centered(cut, to, right);
        if (!(leftCost + rightCost < costs[index - 1] + costs[index])) {
            return false;
        }
        cuts[index] = cut;
        centers[index - 1] = left;
        centers[index] = right;
        costs[index - 1] = leftCost;
        costs[index] = rightCost;
        return true;
    }
}
