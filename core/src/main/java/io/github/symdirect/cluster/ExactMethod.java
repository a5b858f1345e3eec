package io.github.symdirect.cluster;

import io.github.symdirect.Workers;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** The optimal cuts, by dynamic programming over the number of clusters. */
final class ExactMethod {
    private final SortedValues data;
    private final Distance distance;
    private final Workers workers;
    private final BooleanSupplier interrupted;

    ExactMethod(SortedValues data, Distance distance, Workers workers, BooleanSupplier interrupted) {
        this.data = data;
        this.distance = distance;
        this.workers = workers;
        this.interrupted = interrupted;
    }

    Fit solve(int k) {
        int size = data.size();
        int[][] starts = new int[k + 1][size + 1];
        double[][] best = new double[k + 1][size + 1];
        workers.run(size, (last, worker) -> best[1][last + 1] = cost(0, last + 1));
        for (int count = 2; count <= k; count++) {
            fill(best[count - 1], best[count], starts[count], count, size, count - 1, size - 1);
        }
        int[] cuts = new int[k + 1];
        cuts[k] = size;
        for (int count = k; count > 1; count--) {
            cuts[count - 1] = starts[count][cuts[count]];
        }
        return new Fit(cuts, null, 0);
    }

    private void fill(double[] before, double[] best, int[] starts, int firstEnd, int lastEnd, int low, int high) {
        if (interrupted.getAsBoolean()) {
            throw new CancellationException("the exact method was interrupted");
        }
        if (firstEnd > lastEnd) {
            return;
        }
        int end = (firstEnd + lastEnd) >>> 1;
        best[end] = Double.POSITIVE_INFINITY;
        for (int start = low; start <= Math.min(high, end - 1); start++) {
            double total = before[start] + cost(start, end);
            if (total <= best[end]) {
                best[end] = total;
                starts[end] = start;
            }
        }
        fill(before, best, starts, firstEnd, end - 1, low, starts[end]);
        fill(before, best, starts, end + 1, lastEnd, starts[end], high);
    }

    private double cost(int from, int to) {
        Moments moments = new Moments(data, from, to);
        if (distance.kind() == Distance.Kind.L2) {
            return moments.squaredDeviations();
        }
        double center = distance.kind() == Distance.Kind.L1 ? moments.median : moments.mean();
        double cost = 0;
        for (int i = from; i < to; i++) {
            cost += data.weight(i) * distance.between(center, data.values()[i]);
        }
        return cost;
    }
}
