package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The partition that the search starts from, made without evaluating the objective: the run with the largest bound on
 * its cost is halved until there are k. Outliers and far-apart groups are therefore split off first.
 */
public final class InitialPartition {
    private record Run(int from, int to, double bound) {}

    private final SortedValues data;
    private final Kernel distance;
    private final double[] values;

    private InitialPartition(SortedValues data, Kernel distance) {
        this.data = data;
        this.distance = distance;
        values = data.values();
    }

    /** Returns k clusters, each with an upper bound in place of its cost. */
    public static CostedPartition of(SortedValues data, int k, Kernel distance) {
        return new InitialPartition(data, distance).split(k);
    }

    private CostedPartition split(int k) {
        PriorityQueue<Run> widest = new PriorityQueue<>(new WidestFirst());
        widest.add(run(0, data.size()));
        while (widest.size() < k) {
            Run run = widest.remove();
            int found = Arrays.binarySearch(values, run.from(), run.to(), middle(run.from(), run.to()));
            int cut = Math.max(run.from() + 1, Math.min(found < 0 ? ~found : found + 1, run.to() - 1));
            widest.add(run(run.from(), cut));
            widest.add(run(cut, run.to()));
        }
        int[] cuts = new int[k + 1];
        int filled = 0;
        for (Run run : widest) {
            cuts[++filled] = run.to();
        }
        Arrays.sort(cuts);
        double[] centers = new double[k];
        double[] bounds = new double[k];
        for (int i = 0; i < k; i++) {
            centers[i] = values[(cuts[i] + cuts[i + 1]) >>> 1];
            bounds[i] = run(cuts[i], cuts[i + 1]).bound();
        }
        return new CostedPartition(cuts, centers, bounds);
    }

    private Run run(int from, int to) {
        if (to - from == 1) {
            return new Run(from, to, 0);
        }
        double weight = to - from;
        double[] weights = data.weights();
        if (weights != null) {
            weight = 0;
            for (int i = from; i < to; i++) {
                weight += weights[i];
            }
        }
        double middle = middle(from, to);
        double reach = Math.max(distance.between(middle, values[from]), distance.between(middle, values[to - 1]));
        // Any run that can be split must come before a single value.
        return new Run(from, to, Math.max(weight * reach, Double.MIN_VALUE));
    }

    private double middle(int from, int to) {
        return distance.kind() == Kind.ITAKURA_SAITO
                ? Math.sqrt(values[from]) * Math.sqrt(values[to - 1])
                : values[from] / 2 + values[to - 1] / 2;
    }

    private static final class WidestFirst implements Comparator<Run> {
        @Override
        public int compare(Run a, Run b) {
            return a.bound() == b.bound() ? Integer.compare(a.from(), b.from()) : Double.compare(b.bound(), a.bound());
        }
    }
}
