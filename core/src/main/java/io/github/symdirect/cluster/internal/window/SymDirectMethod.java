package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Clustering by SymDIRECT. Each round covers the current clusters with windows of several widths, searches every window
 * on its own, and takes the best of the moves that they find. Rounds depend on nothing but the data and the round's number, so
 * the result is the same on any workers.
 */
public final class SymDirectMethod {
    /** The sums are made afresh when the objective has fallen this far below their scale. */
    private static final double RESCALE_BELOW = 1e-2;
    /** A cost below this share of the sums' scale may be all rounding error. */
    private static final double RESOLUTION = 1e-10;
    /** About what a wide window spends. Under a tight budget fewer windows are searched, not each one less. */
    private static final long WINDOW_ALLOWANCE = 200;
    /** A round builds on the last, so a budget does more when spread over several. */
    private static final long MIN_ROUNDS_LEFT = 4;

    private final SortedValues data;
    private final Kernel distance;
    private final long maxEvaluations;
    private final BooleanSupplier expired;
    private final Workers workers;
    private final SplittableRandom random = new SplittableRandom(0);
    private Moves lastMoves = new Moves();
    private CostedPartition current;
    private CenterCost cost;
    private double scale;
    private long evaluations;

    private SymDirectMethod(
            SortedValues data, int k, Kernel distance, long maxEvaluations, BooleanSupplier expired, Workers workers) {
        this.data = data;
        this.distance = distance;
        this.maxEvaluations = maxEvaluations;
        this.expired = expired;
        this.workers = workers;
        current = InitialPartition.of(data, k, distance);
        scale = Math.min(current.total(), Double.MAX_VALUE);
        cost = CenterCost.of(data, distance, current.cuts(), scale, workers);
    }

    /**
     * Returns k non-empty clusters, however soon the budget or the time runs out.
     *
     * @param k at least 1 and below the number of values
     * @param maxEvaluations at least 1
     * @param expired asked from any worker
     */
    public static Partition solve(
            SortedValues data, int k, Kernel distance, long maxEvaluations, BooleanSupplier expired, Workers workers) {
        return new SymDirectMethod(data, k, distance, maxEvaluations, expired, workers).search();
    }

    private Partition search() {
        finish();
        rescale();
        if (mayGoOn()) {
            descend();
        }
        StallCriterion stall = new StallCriterion(current.count(), data.size(), distance);
        for (boolean first = true; mayGoOn() && stall.allowsRound(current.total(), evaluations); first = false) {
            searchWindows(Tiling.windows(current.count(), first, random));
            rescale();
        }
        return withReportedCenters();
    }

    private boolean mayGoOn() {
        return evaluations < maxEvaluations && !expired.getAsBoolean();
    }

    private void finish() {
        current = new KMeans(cost, current, current.count(), 1).finish();
        evaluations++;
    }

    private void rescale() {
        while (current.total() < RESCALE_BELOW * scale && mayGoOn()) {
            scale = Math.max(current.total(), RESOLUTION * scale);
            cost = CenterCost.of(data, distance, current.cuts(), scale, workers);
            lastMoves = new Moves();
            finish();
        }
    }

    /** Takes k-means steps with all centers, the best use of the first few evaluations. */
    private void descend() {
        KMeans kMeans = new KMeans(cost, current, current.count(), maxEvaluations - evaluations);
        CostedPartition found = kMeans.descend();
        evaluations += kMeans.evaluations();
        current = found.total() < current.total() ? found : current;
    }

    private void searchWindows(List<Tiling.Tile> all) {
        long left = maxEvaluations - evaluations;
        List<Tiling.Tile> tiles = Tiling.thin(all, Math.max(1, left / MIN_ROUNDS_LEFT / WINDOW_ALLOWANCE), random);
        List<Window.Trial> trials = Window.trials(current, tiles);
        int solves = trials.size();
        Window.Outcome[] outcomes = new Window.Outcome[1 + solves];
        // Pricing the last round's moves is a task too, so that little is left between rounds.
        Workers.Task search = (index, worker) -> outcomes[index] = index == 0
                ? new Window.Outcome(lastMoves.carriedOverTo(current), 0)
                : new Window(cost, current, trials.get(index - 1))
                        .search(left / solves + (index <= left % solves ? 1 : 0), expired);
        Workers round = solves > 1 ? workers : Workers.sequential();
        Moves moves = new Moves();
        round.run(outcomes.length, search, index -> {
            evaluations += outcomes[index].evaluations();
            moves.add(index, outcomes[index].moves());
        });
        current = moves.applyTo(current, round);
        lastMoves = moves;
    }

    private Partition withReportedCenters() {
        int[] cuts = current.cuts();
        if (distance.hasClosedForm()) {
            return new Partition(cuts, null, evaluations);
        }
        double[] centers = current.centers().clone();
        workers.run(centers.length, (i, worker) -> {
            if (!expired.getAsBoolean()) {
                centers[i] = cost.reportedCenter(cuts[i], cuts[i + 1], centers[i]);
            }
        });
        return new Partition(cuts, centers, evaluations);
    }
}
