package io.github.symdirect.cluster.internal.window;

import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The partition that the search starts from, made without evaluating the objective: the interval with the largest bound on
 * its cost is halved until there are k. Outliers and far-apart groups are therefore split off first.
 */
public final class InitialPartition {
    private record Interval(int from, int to, double bound) {}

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
        PriorityQueue<Interval> widest = new PriorityQueue<>(new WidestFirst());
        widest.add(interval(0, data.size()));
        while (widest.size() < k) {
            Interval interval = widest.remove();
            int found =
                    Arrays.binarySearch(values, interval.from(), interval.to(), middle(interval.from(), interval.to()));
            int cut = Math.max(interval.from() + 1, Math.min(found < 0 ? ~found : found + 1, interval.to() - 1));
            widest.add(interval(interval.from(), cut));
            widest.add(interval(cut, interval.to()));
        }
        int[] cuts = new int[k + 1];
        int filled = 0;
        for (Interval interval : widest) {
            cuts[++filled] = interval.to();
        }
        Arrays.sort(cuts);
        double[] centers = new double[k];
        double[] bounds = new double[k];
        for (int i = 0; i < k; i++) {
            centers[i] = values[(cuts[i] + cuts[i + 1]) >>> 1];
            bounds[i] = interval(cuts[i], cuts[i + 1]).bound();
        }
        return new CostedPartition(cuts, centers, bounds);
    }

    private Interval interval(int from, int to) {
        if (to - from == 1) {
            return new Interval(from, to, 0);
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
        // Any interval that can be split must come before a single value.
        return new Interval(from, to, Math.max(weight * reach, Double.MIN_VALUE));
    }

    private double middle(int from, int to) {
        return distance.kind() == Kind.ITAKURA_SAITO
                ? Math.sqrt(values[from]) * Math.sqrt(values[to - 1])
                : values[from] / 2 + values[to - 1] / 2;
    }

    private static final class WidestFirst implements Comparator<Interval> {
        @Override
        public int compare(Interval a, Interval b) {
            return a.bound() == b.bound() ? Integer.compare(a.from(), b.from()) : Double.compare(b.bound(), a.bound());
        }
    }
}
