package io.github.symdirect.spark.internal;

import io.github.symdirect.cluster.Distance;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The last pass: measures, on the rows themselves, the clusters that were found on bins. */
final class ClusterTotals implements Summary<ClusterTotals> {
    private static final long serialVersionUID = 1;

    private final double[] centers;
    private final double[] breaks;
    private final String distanceName;
    /** A power of two that brings the values' range near 1, so that the squares of offsets cannot overflow. */
    private final double scale;

    private final long[] sizes;
    private final Range[] ranges;
    private final ExactSums weights = new ExactSums(0);
    private final ExactSums costs = new ExactSums(0);
    private final ExactSums offsets = new ExactSums(0);
    private final ExactSums squaredOffsets = new ExactSums(0);

    ClusterTotals(double[] centers, double[] breaks, String distanceName, Range fitted) {
        this.centers = centers;
        this.breaks = breaks;
        this.distanceName = distanceName;
        scale = fitted.min == fitted.max ? 1 : Math.scalb(1.0, -Math.getExponent(fitted.max - fitted.min));
        sizes = new long[centers.length];
        ranges = new Range[centers.length];
        Arrays.setAll(ranges, i -> new Range());
    }

    @Override
    public void add(Chunk rows) {
        Distance distance = Distance.parse(distanceName);
        int[] labels = rows.countBelow(breaks);
        for (int i = 0; i < rows.size; i++) {
            int cluster = labels[i];
            double value = rows.values[i];
            double weight = rows.weights[i];
            sizes[cluster]++;
            ranges[cluster].add(value);
            if (weight > 0) {
                double offset = value * scale - centers[cluster] * scale;
                weights.add(cluster, weight);
                costs.add(cluster, weight * distance.between(centers[cluster], value));
                offsets.add(cluster, weight * offset);
                squaredOffsets.add(cluster, weight * offset * offset);
            }
        }
    }

    @Override
    public void merge(ClusterTotals other) {
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] += other.sizes[i];
            ranges[i].add(other.ranges[i]);
        }
        weights.addAll(other.weights);
        costs.addAll(other.costs);
        offsets.addAll(other.offsets);
        squaredOffsets.addAll(other.squaredOffsets);
    }

    long rows() {
        return Arrays.stream(sizes).sum();
    }

    double objective() {
        return IntStream.range(0, sizes.length).mapToDouble(costs::get).sum();
    }

    /** Returns the figures under their JSON keys. A cluster of knots that no row fell into is left out. */
    Map<String, Object> toMap() {
        int[] kept = IntStream.range(0, sizes.length).filter(i -> sizes[i] > 0).toArray();
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("k", kept.length);
        map.put("objective", objective());
        map.put("centers", each(kept, i -> centers[i]));
        map.put("sizes", each(kept, i -> sizes[i]));
        map.put("breaks", each(Arrays.copyOf(kept, kept.length - 1), i -> breaks[i]));
        map.put("weights", each(kept, weights::get));
        map.put("minima", each(kept, i -> ranges[i].min));
        map.put("maxima", each(kept, i -> ranges[i].max));
        map.put("costs", each(kept, costs::get));
        map.put("goodnessOfVarianceFit", goodnessOfVarianceFit());
        return map;
    }

    private static List<Number> each(int[] clusters, IntFunction<Number> figure) {
        return Arrays.stream(clusters).mapToObj(figure).toList();
    }

    private double goodnessOfVarianceFit() {
        double within = 0;
        double between = 0;
        double weightSoFar = 0;
        double meanSoFar = 0;
        for (int i = 0; i < sizes.length; i++) {
            double weight = weights.get(i);
            if (weight > 0) {
                double shift = offsets.get(i) / weight;
                within += Math.max(0, squaredOffsets.get(i) - shift * offsets.get(i));
                double step = (centers[i] * scale - centers[0] * scale) + shift - meanSoFar;
                double share = weight / (weightSoFar + weight);
                between += weightSoFar * share * step * step;
                meanSoFar += share * step;
                weightSoFar += weight;
            }
        }
        return within == 0 ? 1 : between / (between + within);
    }
}
