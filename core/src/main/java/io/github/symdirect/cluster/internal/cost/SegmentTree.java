package io.github.symdirect.cluster.internal.cost;

import io.github.symdirect.cluster.internal.data.Divergence;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;

/**
 * Sums over any range of the segments of {@link SegmentedSums}, in logarithmic time. Node i joins nodes 2i and 2i + 1,
 * and the segments are the nodes from their count on. A node's anchor is its mean, so that moving its sums to another
 * center cancels nothing.
 */
final class SegmentTree {
    /** What a value x of weight w adds to a sum about a center c. */
    enum Term {
        /** w. */
        WEIGHT,
        /** w (x − c), with w in some unit. */
        OFFSET,
        /** w d(c, x) under kl and itakura-saito, and otherwise w (x − c)². */
        DIVERGENCE
    }

    private final SegmentedSums segments;
    private final int count;
    private final Kernel distance;
    /** For each inner node: its anchor, and its three terms about that, as {@link #move} takes them. */
    private final double[] nodes;

    SegmentTree(SegmentedSums segments, int count, Kernel distance) {
        this.segments = segments;
        this.count = count;
        this.distance = distance;
        nodes = new double[4 * count];
    }

    /** Joins the segments, once their sums are made. */
    void build() {
        for (int node = count - 1; node > 0; node--) {
            double weight = children(Term.WEIGHT, node, 0, 1);
            int heavier = 2 * node + (2 * sum(Term.WEIGHT, 2 * node, 0, 1) < weight ? 1 : 0);
            double near = heavier < count ? nodes[4 * heavier] : segments.anchor(heavier - count);
            double mean = near + children(Term.OFFSET, node, near, weight);
            double anchor = distance.isRelative() ? Math.max(mean, Double.MIN_VALUE) : mean;
            double residual = children(Term.OFFSET, node, anchor, weight);
            nodes[4 * node] = anchor;
            nodes[4 * node + 1] = weight;
            nodes[4 * node + 2] = weight * (distance.isRelative() ? residual / anchor : residual);
            nodes[4 * node + 3] = children(Term.DIVERGENCE, node, anchor, 1);
        }
    }

    /** Sums over the segments from {@code first} to {@code end - 1}. */
    double sum(Term term, int first, int end, double center, double unit) {
        double sum = 0;
        for (int low = first + count, high = end + count; low < high; low = (low + 1) / 2, high /= 2) {
            if (low % 2 == 1) {
                sum += sum(term, low, center, unit);
            }
            if (high % 2 == 1) {
                sum += sum(term, high - 1, center, unit);
            }
        }
        return sum;
    }

    /** Under l2, joins the same segments. */
    void joinTo(Spread spread, int first, int end) {
        for (int low = first + count, high = end + count; low < high; low = (low + 1) / 2, high /= 2) {
            if (low % 2 == 1) {
                join(spread, low);
            }
            if (high % 2 == 1) {
                join(spread, high - 1);
            }
        }
    }

    private void join(Spread spread, int node) {
        if (node >= count) {
            int segment = node - count;
            segments.joinIn(spread, segment, segments.starts[segment], segments.starts[segment + 1]);
        } else {
            spread.join(nodes[4 * node + 1], nodes[4 * node], nodes[4 * node + 2], nodes[4 * node + 3]);
        }
    }

    /**
     * Moves the sums of some values from their anchor to a center. Under kl and itakura-saito their offset is in units
     * of the anchor, since weight × value can leave the range of a double while the cost is ordinary.
     */
    double move(Term term, double anchor, double weight, double offset, double divergence, double center, double unit) {
        if (term == Term.WEIGHT) {
            return weight;
        }
        if (term == Term.OFFSET) {
            return distance.isRelative()
                    ? weight / unit * (anchor - center + offset / weight * anchor)
                    : offset / unit + weight / unit * (anchor - center);
        }
        // This is the three-point identity of Bregman divergences.
        return divergence
                + weight * divergence(center, anchor)
                + (offset == 0 || center == anchor ? 0 : offset * slope(center, anchor));
    }

    double divergence(double center, double value) {
        return distance.isRelative() ? distance.between(center, value) : (value - center) * (value - center);
    }

    /** The derivative of the divergence by the value, in the unit of the offsets. */
    private double slope(double center, double value) {
        if (distance.kind() == Kind.KL) {
            double mean = Divergence.logarithmicMean(Math.min(value, center), Math.max(value, center));
            return value * ((value - center) / mean);
        }
        return distance.kind() == Kind.ITAKURA_SAITO ? (value - center) / center : 2 * (value - center);
    }

    private double children(Term term, int node, double center, double unit) {
        return sum(term, 2 * node, center, unit) + sum(term, 2 * node + 1, center, unit);
    }

    private double sum(Term term, int node, double center, double unit) {
        return node >= count
                ? segments.sumOfSegment(term, node - count, center, unit)
                : move(
                        term,
                        nodes[4 * node],
                        nodes[4 * node + 1],
                        nodes[4 * node + 2],
                        nodes[4 * node + 3],
                        center,
                        unit);
    }
}
