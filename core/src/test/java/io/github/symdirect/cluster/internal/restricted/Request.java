package io.github.symdirect.cluster.internal.restricted;

import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Distance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A small random problem with some options, and its optimum from trying all breaks on a grid of quarters. */
final class Request {
    enum Option {
        MIN_SIZE,
        CENTER,
        BREAK,
        ISOLATE,
        STEP,
        LOG
    }

    private static final int HIGHEST = 13;
    private static final List<String> DISTANCES =
            List.of("l2", "l2", "l1", "kl", "itakura-saito", "huber:1", "capped:1.5");

    final double[] values;
    final double[] weights;
    final Distance distance;
    final int minSize;
    final double[] centers;
    final double[] breaks;
    final double[] isolated;
    final double step;
    final boolean log;
    private final double[] grid;
    private final Map<List<Integer>, Double> best = new HashMap<>();

    Request(Set<Option> options, SplittableRandom random) {
        values = random.ints(random.nextInt(2, 14), 2, HIGHEST).asDoubleStream().toArray();
        int weighting = random.nextInt(3);
        weights = random.ints(values.length, weighting == 2 ? 0 : 1, weighting == 0 ? 2 : 5)
                .asDoubleStream()
                .toArray();
        weights[0] = Math.max(1, weights[0]);
        distance = Distance.parse(DISTANCES.get(random.nextInt(DISTANCES.size())));
        minSize = options.contains(Option.MIN_SIZE) ? random.nextInt(1, 4) : 0;
        step = options.contains(Option.STEP) ? new double[] {0.5, 1, 1.5, 2, 3}[random.nextInt(5)] : 0;
        double unit = step > 0 ? step : 0.5;
        centers = some(
                options.contains(Option.CENTER),
                random,
                random.doubles(3, 3, 2 * HIGHEST).map(x -> Math.rint(x) / 2).toArray());
        breaks = some(
                options.contains(Option.BREAK),
                random,
                random.doubles(2, 2, HIGHEST)
                        .map(x -> Math.floor(x / unit) * unit)
                        .toArray());
        isolated = some(options.contains(Option.ISOLATE), random, Arrays.copyOf(values, 2));
        log = options.contains(Option.LOG);
        grid = IntStream.rangeClosed(0, 4 * HIGHEST + 12)
                .mapToDouble(i -> i / 4.0)
                .filter(x -> step == 0 || x % step == 0)
                .toArray();
    }

    private static double[] some(boolean wanted, SplittableRandom random, double[] candidates) {
        return Arrays.stream(candidates)
                .limit(wanted ? random.nextInt(1, candidates.length + 1) : 0)
                .sorted()
                .distinct()
                .toArray();
    }

    ClusterOptions.Builder options() {
        ClusterOptions.Builder builder =
                ClusterOptions.builder().distance(distance).log(log);
        Arrays.stream(centers).forEach(builder::fixCenter);
        Arrays.stream(breaks).forEach(builder::fixBreak);
        Arrays.stream(isolated).forEach(builder::isolate);
        if (minSize > 0) {
            builder.minClusterSize(minSize);
        }
        return step > 0 ? builder.breakStep(step) : builder;
    }

    /** Returns infinity if k is impossible. */
    double optimum(int k) {
        return optimum(-1, k, 0);
    }

    /** Returns the least cost of so many clusters above a grid point, with the fixed centers from one on. */
    private double optimum(int lower, int clusters, int center) {
        if (clusters == 0 || lower == grid.length) {
            return clusters == 0 && lower == grid.length && center == centers.length ? 0 : Double.POSITIVE_INFINITY;
        }
        List<Integer> key = List.of(lower, clusters, center);
        if (!best.containsKey(key)) {
            double least = Double.POSITIVE_INFINITY;
            for (int upper = Math.max(0, lower); upper <= grid.length; upper++) {
                least = Math.min(least, cost(lower, upper, -1) + optimum(upper, clusters - 1, center));
                if (center < centers.length) {
                    least = Math.min(least, cost(lower, upper, center) + optimum(upper, clusters - 1, center + 1));
                }
            }
            best.put(key, least);
        }
        return best.get(key);
    }

    private double cost(int lower, int upper, int center) {
        return best.computeIfAbsent(
                List.of(lower, upper, center, 0),
                key -> cost(
                        lower < 0 ? -1 : grid[lower],
                        upper == grid.length ? 99 : grid[upper],
                        center < 0 ? Double.NaN : centers[center]));
    }

    /** Returns the cost of the cluster (low, high] with a fixed center or NaN, or infinity if it is not allowed. */
    private double cost(double low, double high, double fixed) {
        int[] rows = IntStream.range(0, values.length)
                .filter(i -> low < values[i] && values[i] <= high)
                .toArray();
        boolean free = Double.isNaN(fixed);
        boolean allowed = rows.length >= Math.max(minSize, free ? 1 : 0) && (free || (low <= fixed && fixed <= high));
        for (double fixedBreak : breaks) {
            allowed &= fixedBreak <= low || high <= fixedBreak;
        }
        for (double value : isolated) {
            boolean isCenter = Arrays.binarySearch(centers, value) >= 0;
            allowed &= value <= low
                    || high < value
                    || (Arrays.stream(rows).allMatch(i -> values[i] == value) && (isCenter ? fixed == value : free));
        }
        if (!allowed) {
            return Double.POSITIVE_INFINITY;
        }
        return free ? leastCost(rows) : around(rows, scaled(fixed));
    }

    /** The best center is a value under l1 and capped; the other costs have one minimum, which trisection finds. */
    private double leastCost(int[] rows) {
        double low = scaled(2);
        double high = scaled(HIGHEST);
        for (int i = 0; i < 45; i++) {
            double third = (high - low) / 3;
            if (around(rows, low + third) < around(rows, high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return Arrays.stream(rows)
                .mapToDouble(i -> around(rows, scaled(values[i])))
                .reduce(around(rows, low), Math::min);
    }

    double around(int[] rows, double center) {
        double sum = 0;
        for (int row : rows) {
            sum += weights[row] * distance.between(center, scaled(values[row]));
        }
        return sum;
    }

    double scaled(double value) {
        return log ? Math.log(value) : value;
    }

    @Override
    public String toString() {
        return "%s weights %s %s size %d centers %s breaks %s isolated %s step %s log %s"
                .formatted(
                        Arrays.toString(values),
                        Arrays.toString(weights),
                        distance,
                        minSize,
                        Arrays.toString(centers),
                        Arrays.toString(breaks),
                        Arrays.toString(isolated),
                        step,
                        log);
    }
}
