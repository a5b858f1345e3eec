package io.github.symdirect.cluster;

import io.github.symdirect.cluster.internal.restricted.Restrictions;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleLists;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLists;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The clusters found, numbered from 0 in ascending order; only one with a fixed center can be empty. Immutable: arrays are returned as copies,
 * with one entry for each cluster unless stated.
 */
public final class Clusters {
    private static final int FORMAT = 1;

    private final ClusterStatistics statistics;
    private final long skipped;
    private final Distance distance;
    private final Search search;
    private final List<Candidate> candidates;
    private final double[] scores;
    private final Criterion criterion;
    private final boolean log;
    private final Restrictions restrictions;

    /** How the clusters were found, and what is known of the optimum. */
    record Search(Method method, boolean optimal, OptionalDouble optimum, long evaluations) {}

    Clusters(
            ClusterStatistics statistics,
            long skipped,
            ClusterOptions options,
            Search search,
            @Nullable Choice choice) {
        this.statistics = statistics;
        this.skipped = skipped;
        this.search = search;
        distance = options.distance;
        candidates = choice == null ? List.of() : List.copyOf(choice.candidates());
        scores = choice == null ? new double[0] : choice.scores();
        criterion = options.criterion;
        log = options.log;
        restrictions = options.restrictions;
    }

    /** Returns clusters of one k that the caller has proven optimal. */
    static Clusters proven(ClusterStatistics statistics, long skipped, ClusterOptions options) {
        statistics.requireFinite(options.distance.kernel());
        OptionalDouble optimum = options.certify ? OptionalDouble.of(statistics.objective) : OptionalDouble.empty();
        return new Clusters(statistics, skipped, options, new Search(Method.EXACT, true, optimum, 0), null);
    }

    /** Returns the number of clusters, which is less than was asked for if there are too few distinct values. */
    public int k() {
        return statistics.k();
    }

    /** Returns the number of values used, those of weight 0 included. */
    public long n() {
        return Arrays.stream(statistics.sizes).sum();
    }

    /** Returns the number of NaN values left out. */
    public long skipped() {
        return skipped;
    }

    /** Returns the distance that the objective and the costs are measured in. */
    public Distance distance() {
        return distance;
    }

    /** Returns the method that ran, never {@link Method#AUTO}. */
    public Method method() {
        return search.method();
    }

    /** Returns Σ weight × distance from each value to its center. A mean enters it unrounded. */
    public double objective() {
        return statistics.objective;
    }

    /** Returns whether it is proven, to rounding, that no {@link #k()} clusters within the restrictions cost less. */
    public boolean optimal() {
        return search.optimal();
    }

    /** Returns SymDIRECT's evaluations, over all ks of a range. The exact method makes none. */
    public long evaluations() {
        return search.evaluations();
    }

    /** Returns the centers, ascending. */
    public double[] centers() {
        return statistics.centers.clone();
    }

    /** Returns the number of values in each cluster, repeats and those of weight 0 included. */
    public long[] sizes() {
        return statistics.sizes.clone();
    }

    /** Returns the total weight of each cluster. */
    public double[] weights() {
        return statistics.weights.clone();
    }

    /** Returns the lowest value in each cluster; for an empty one, its center. */
    public double[] minima() {
        return statistics.minima.clone();
    }

    /** Returns the highest value in each cluster; for an empty one, its center. */
    public double[] maxima() {
        return statistics.maxima.clone();
    }

    /** Returns each cluster's part of the objective. */
    public double[] costs() {
        return statistics.costs.clone();
    }

    /**
     * Returns the k − 1 points where the nearest center changes, or as near to them as the restrictions allow. A value
     * ≤ break i lies in cluster i or below.
     */
    public double[] breaks() {
        return statistics.breaks.clone();
    }

    /**
     * Returns Jenks's goodness of variance fit, from 0 to 1: the share of the weighted variance that lies between the
     * clusters' means. It is about variance under every distance, and is 1 if all values are equal.
     */
    public double goodnessOfVarianceFit() {
        return statistics.goodnessOfVarianceFit();
    }

    /** Returns the lowest objective possible with {@link #k()} centers, if the result was certified. */
    public OptionalDouble optimum() {
        return search.optimum();
    }

    /** Returns objective / optimum − 1, if the result was certified. */
    public OptionalDouble gap() {
        OptionalDouble optimum = optimum();
        if (optimum.isEmpty()) {
            return optimum;
        }
        double lowest = optimum.getAsDouble();
        return OptionalDouble.of(objective() == lowest ? 0 : Math.min(objective() / lowest - 1, Double.MAX_VALUE));
    }

    /**
     * Returns each k of a range, ascending, except those whose objective overflows and those that SymDIRECT did not
     * reach within its limits. It is empty for a single k.
     */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** Returns the score of each {@linkplain #candidates() candidate} under the options' {@link Criterion}. */
    public double[] scores() {
        return scores.clone();
    }

    /** Returns the cluster of a value, old or new, or -1 for NaN. */
    public int label(double value) {
        return label(statistics.breaks, value);
    }

    /** Returns the {@linkplain #label(double) label} of each value, in the order given. */
    public int[] labels(double[] values) {
        int[] labels = new int[values.length];
        Arrays.setAll(labels, i -> label(values[i]));
        return labels;
    }

    /** Returns the cluster of a value under saved {@linkplain #breaks() breaks}, or -1 for NaN. */
    public static int label(double[] breaks, double value) {
        if (Double.isNaN(value)) {
            return -1;
        }
        int low = 0;
        int high = breaks.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (breaks[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * Returns the result under the keys of {@code cluster --json}, in their order, for any serialiser. Values are
     * finite numbers, strings, booleans, and lists and maps of these.
     */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("format", FORMAT);
        map.put("n", n());
        map.put("skipped", skipped);
        map.put("k", k());
        map.put("distance", distance.name());
        map.put("method", method().toString());
        map.put("objective", objective());
        map.put("optimal", optimal());
        map.put("centers", list(statistics.centers));
        map.put("sizes", LongLists.unmodifiable(LongArrayList.wrap(statistics.sizes)));
        map.put("breaks", list(statistics.breaks));
        map.put("evaluations", evaluations());
        optimum().ifPresent(value -> map.put("optimum", value));
        gap().ifPresent(value -> map.put("gap", value));
        map.put("weights", list(statistics.weights));
        map.put("minima", list(statistics.minima));
        map.put("maxima", list(statistics.maxima));
        map.put("costs", list(statistics.costs));
        map.put("goodnessOfVarianceFit", goodnessOfVarianceFit());
        if (!candidates.isEmpty()) {
            map.put(
                    "candidates",
                    IntStream.range(0, scores.length)
                            .mapToObj(this::candidateMap)
                            .toList());
        }
        if (log) {
            map.put("log", true);
        }
        if (restrictions.any()) {
            map.put("restrictions", restrictions.toMap());
        }
        return Collections.unmodifiableMap(map);
    }

    private Map<String, Object> candidateMap(int index) {
        Candidate candidate = candidates.get(index);
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("k", candidate.k());
        map.put("objective", candidate.objective());
        map.put("bic", candidate.bic());
        map.put(criterion.kind.key, scores[index]);
        return Collections.unmodifiableMap(map);
    }

    /** Returns a view, since millions of boxed numbers would take more memory than the solve. */
    private static List<Double> list(double[] numbers) {
        return DoubleLists.unmodifiable(DoubleArrayList.wrap(numbers));
    }

    /** Returns one line for a log; its form may change. */
    @Override
    public String toString() {
        return k() + " clusters of " + n() + " values, " + distance + " objective " + objective() + " by " + method();
    }
}
