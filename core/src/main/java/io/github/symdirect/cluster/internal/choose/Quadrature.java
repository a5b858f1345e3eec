package io.github.symdirect.cluster.internal.choose;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.data.Sum;
import java.util.ArrayList;
import java.util.List;

/**
 * Sums a smooth function over many weighted values without calling it for each. A binary tree of blocks holds for each
 * block the two-point Gauss rule of its values: two weighted points with the same moments up to the third. A sum
 * descends the tree until a block's rule and those of its halves agree. Immutable, and shared by all workers.
 */
public final class Quadrature {
    /** A function of {@code value + offset}. The two come apart so that a huge value does not round the offset away. */
    @FunctionalInterface
    public interface Function {
        double at(double value, double offset);
    }

    /** The smallest blocks hold 2 to this power values. */
    private static final int LEAF_BITS = 3;

    /** Fewer values than this are summed one by one. */
    private static final int MIN_SIZE = 4096;

    /** How far the two estimates of a block's mean may differ. The finer one is about 15 times closer to the truth. */
    private static final double TOLERANCE = 1e-6;

    private final SortedValues data;
    private final double totalWeight;
    /** For each level and block, four numbers: each point's offset from the block's first value, and its share. */
    private final List<double[]> levels = new ArrayList<>();

    public Quadrature(SortedValues data, Workers workers) {
        this.data = data;
        Sum weight = new Sum();
        for (int i = 0; i < data.size(); i++) {
            weight.add(data.weight(i));
        }
        totalWeight = weight.value();
        for (int blocks = data.size() >> LEAF_BITS; data.size() >= MIN_SIZE && blocks > 0; blocks /= 2) {
            int level = levels.size();
            levels.add(new double[4 * blocks]);
            Slices.run(workers, blocks, Slices.count(4 * blocks), (slice, from, to) -> {
                double[] points = new double[level == 0 ? 2 << LEAF_BITS : 8];
                for (int block = from; block < to; block++) {
                    gather(level, block, points);
                    fit(points, width(level, block), levels.get(level), 4 * block);
                }
            });
        }
    }

    public double totalWeight() {
        return totalWeight;
    }

    /**
     * Returns Σ w f(x) over a run, divided by the weight of all values.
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
                int block = start >> (level + LEAF_BITS);
                sum.add(refine(level, block, estimate(level, block, f), f));
                start += 1 << (level + LEAF_BITS);
            } else {
                sum.add(term(start++, f));
            }
        }
        return sum.value();
    }

    private double refine(int level, int block, double coarse, Function f) {
        if (level == 0) {
            double sum = 0;
            for (int i = first(0, block); i < first(0, block + 1); i++) {
                sum += term(i, f);
            }
            return sum;
        }
        double left = estimate(level - 1, 2 * block, f);
        double right = estimate(level - 1, 2 * block + 1, f);
        double[] rules = levels.get(level);
        return Math.abs(left + right - coarse) <= TOLERANCE * (rules[4 * block + 1] + rules[4 * block + 3])
                ? left + right
                : refine(level - 1, 2 * block, left, f) + refine(level - 1, 2 * block + 1, right, f);
    }

    private double term(int index, Function f) {
        double share = data.weight(index) / totalWeight;
        return share == 0 ? 0 : share * f.at(data.values()[index], 0);
    }

    private double estimate(int level, int block, Function f) {
        double[] rules = levels.get(level);
        double value = data.values()[first(level, block)];
        return rules[4 * block + 1] * f.at(value, rules[4 * block])
                + rules[4 * block + 3] * f.at(value, rules[4 * block + 2]);
    }

    /** Lists the offset and share of each value of a leaf, or of each point of a block's halves. */
    private void gather(int level, int block, double[] points) {
        double[] values = data.values();
        int first = first(level, block);
        if (level == 0) {
            for (int i = 0; i < 1 << LEAF_BITS; i++) {
                points[2 * i] = values[first + i] - values[first];
                points[2 * i + 1] = data.weight(first + i) / totalWeight;
            }
        } else {
            System.arraycopy(levels.get(level - 1), 8 * block, points, 0, 8);
            double shift = values[first(level - 1, 2 * block + 1)] - values[first];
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

    private double width(int level, int block) {
        return data.values()[first(level, block + 1) - 1] - data.values()[first(level, block)];
    }

    private static int first(int level, int block) {
        return block << (level + LEAF_BITS);
    }
}
