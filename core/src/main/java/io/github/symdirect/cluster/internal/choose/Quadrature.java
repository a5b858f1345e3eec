package io.github.symdirect.cluster.internal.choose;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import java.util.ArrayList;
import java.util.List;

/**
 * Sums a smooth function over many weighted values without calling it for each. A binary tree of chunks holds for each
 * chunk the two-point Gauss rule of its values: two weighted points with the same moments up to the third. A sum
 * descends the tree until a chunk's rule and those of its halves agree. Immutable, and shared by all workers.
 */
public final class Quadrature {
    /** A function of {@code value + offset}. The two come apart so that a huge value does not round the offset away. */
    @FunctionalInterface
    public interface Function {
        double at(double value, double offset);
    }

    /** The smallest chunks hold 2 to this power values. */
    private static final int LEAF_BITS = 3;

    /** Fewer values than this are summed one by one. */
    private static final int MIN_SIZE = 4096;

    /** How far the two estimates of a chunk's mean may differ. The finer one is about 15 times closer to the truth. */
    private static final double TOLERANCE = 1e-6;

    private final SortedValues data;
    private final double totalWeight;
    /** For each level and chunk, four numbers: each point's offset from the chunk's first value, and its share. */
    private final List<double[]> levels = new ArrayList<>();

    public Quadrature(SortedValues data, Workers workers) {
        this.data = data;
        Sum weight = new Sum();
        for (int i = 0; i < data.size(); i++) {
            weight.add(data.weight(i));
        }
        totalWeight = weight.value();
        for (int chunks = data.size() >> LEAF_BITS; data.size() >= MIN_SIZE && chunks > 0; chunks /= 2) {
            int level = levels.size();
            levels.add(new double[4 * chunks]);
            Slices.run(workers, chunks, Slices.count(4 * chunks), (slice, from, to) -> {
                double[] points = new double[level == 0 ? 2 << LEAF_BITS : 8];
                for (int chunk = from; chunk < to; chunk++) {
                    gather(level, chunk, points);
                    fit(points, width(level, chunk), levels.get(level), 4 * chunk);
                }
            });
        }
    }

    public double totalWeight() {
        return totalWeight;
    }

    /**
     * Returns Σ w f(x) over an interval, divided by the weight of all values.
     *
     * @param smoothness a length over which f has no detail that two estimates could both miss
     */
    public double share(int from, int to, double smoothness, Function f) {
        Sum sum = new Sum();
        for (int start = from; start < to; ) {
            int level = Math.min(
                    Math.min(Integer.numberOfTrailingZeros(start), 31 - Integer.numberOfLeadingZeros(to - start))
                            - LEAF_BITS,
                    levels.size() - 1);
            while (level > 0 && !(width(level, start >> (level + LEAF_BITS)) <= smoothness)) {
                level--;
            }
            if (level > 0) {
                int chunk = start >> (level + LEAF_BITS);
                sum.add(refine(level, chunk, estimate(level, chunk, f), f));
                start += 1 << (level + LEAF_BITS);
            } else {
                sum.add(term(start++, f));
            }
        }
        return sum.value();
    }

    private double refine(int level, int chunk, double coarse, Function f) {
        if (level == 0) {
            double sum = 0;
            for (int i = first(0, chunk); i < first(0, chunk + 1); i++) {
                sum += term(i, f);
            }
            return sum;
        }
        double left = estimate(level - 1, 2 * chunk, f);
        double right = estimate(level - 1, 2 * chunk + 1, f);
        double[] rules = levels.get(level);
        return Math.abs(left + right - coarse) <= TOLERANCE * (rules[4 * chunk + 1] + rules[4 * chunk + 3])
                ? left + right
                : refine(level - 1, 2 * chunk, left, f) + refine(level - 1, 2 * chunk + 1, right, f);
    }

    private double term(int index, Function f) {
        double share = data.weight(index) / totalWeight;
        return share == 0 ? 0 : share * f.at(data.values()[index], 0);
    }

    private double estimate(int level, int chunk, Function f) {
        double[] rules = levels.get(level);
        double value = data.values()[first(level, chunk)];
        return rules[4 * chunk + 1] * f.at(value, rules[4 * chunk])
                + rules[4 * chunk + 3] * f.at(value, rules[4 * chunk + 2]);
    }

    /** Lists the offset and share of each value of a leaf, or of each point of a chunk's halves. */
    private void gather(int level, int chunk, double[] points) {
        double[] values = data.values();
        int first = first(level, chunk);
        if (level == 0) {
            for (int i = 0; i < 1 << LEAF_BITS; i++) {
                points[2 * i] = values[first + i] - values[first];
                points[2 * i + 1] = data.weight(first + i) / totalWeight;
            }
        } else {
            System.arraycopy(levels.get(level - 1), 8 * chunk, points, 0, 8);
            double shift = values[first(level - 1, 2 * chunk + 1)] - values[first];
            points[4] += shift;
            points[6] += shift;
        }
    }

    /** Writes the Gauss rule of the points. Where that breaks down it is NaN, which no estimate agrees with. */
    private static void fit(double[] points, double width, double[] rules, int at) {
        double share = 0;
        double mean = 0;
        for (int i = 0; i < points.length; i += 2) {
            share += points[i + 1];
            mean += points[i + 1] * (points[i] / width);
        }
        mean /= share;
        double second = 0;
        double third = 0;
        for (int i = 0; i < points.length; i += 2) {
            double offset = points[i] / width - mean;
            second += points[i + 1] * offset * offset;
            third += points[i + 1] * offset * offset * offset;
        }
        double middle = third / second / 2;
        double radius = Math.sqrt(middle * middle + second / share);
        rules[at] = (mean + middle - radius) * width;
        rules[at + 1] = share * (radius + middle) / (2 * radius);
        rules[at + 2] = (mean + middle + radius) * width;
        rules[at + 3] = share - rules[at + 1];
    }

    private double width(int level, int chunk) {
        return data.values()[first(level, chunk + 1) - 1] - data.values()[first(level, chunk)];
    }

    private static int first(int level, int chunk) {
        return chunk << (level + LEAF_BITS);
    }
}
