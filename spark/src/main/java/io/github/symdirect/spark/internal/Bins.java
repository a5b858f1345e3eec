package io.github.symdirect.spark.internal;

import io.github.symdirect.cluster.Distance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows moved onto knots. Each row shares its weight between the two knots around it so that its mean stays where it
 * was. That, unlike rounding to one point of the bin, is what lets {@link BinnedSolver} prove a close bound on the optimum.
 */
final class Bins implements Summary<Bins> {
    private static final long serialVersionUID = 1;

    // Bin i holds the rows of positive weight with knots[i] <= value < knots[i + 1]; the last bin is the last knot.
    private final double[] knots;
    private final String distanceName;
    private final double[] minima;
    private final double[] maxima;
    private final ExactSums movedDown;
    private final ExactSums movedUp;
    private final ExactSums movingCosts;

    Bins(double[] knots, String distanceName) {
        this.knots = knots;
        this.distanceName = distanceName;
        minima = new double[knots.length];
        maxima = new double[knots.length];
        Arrays.fill(minima, Double.POSITIVE_INFINITY);
        Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
        movedDown = new ExactSums(knots.length);
        movedUp = new ExactSums(knots.length);
        movingCosts = new ExactSums(knots.length);
    }

    @Override
    public void add(Chunk rows) {
        Distance distance = Distance.parse(distanceName);
        int[] bins = rows.countBelow(knots);
        for (int i = 0; i < rows.size; i++) {
            if (rows.weights[i] > 0) {
                add(rows.values[i], rows.weights[i], bins[i], distance);
            }
        }
    }

    private void add(double value, double weight, int knotsBelow, Distance distance) {
        boolean onKnot = knotsBelow < knots.length && knots[knotsBelow] == value;
        if (!onKnot && (knotsBelow == 0 || knotsBelow == knots.length)) {
            throw Rows.changed();
        }
        int bin = onKnot ? knotsBelow : knotsBelow - 1;
        minima[bin] = Math.min(minima[bin], value);
        maxima[bin] = Math.max(maxima[bin], value);
        if (onKnot) {
            movedDown.add(bin, weight);
            return;
        }
        double low = knots[bin];
        double high = knots[bin + 1];
        double down = weight * ((high - value) / (high - low));
        double up = weight * ((value - low) / (high - low));
        movedDown.add(bin, down);
        movedUp.add(bin, up);
        double cost = down * distance.between(value, low) + up * distance.between(value, high);
        movingCosts.add(bin, Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost);
    }

    @Override
    public void merge(Bins other) {
        for (int i = 0; i < knots.length; i++) {
            minima[i] = Math.min(minima[i], other.minima[i]);
            maxima[i] = Math.max(maxima[i], other.maxima[i]);
        }
        movedDown.addAll(other.movedDown);
        movedUp.addAll(other.movedUp);
        movingCosts.addAll(other.movingCosts);
    }

    /** Returns the weight that each knot received. */
    double[] weights() {
        double[] weights = new double[knots.length];
        Arrays.setAll(weights, i -> movedDown.get(i) + (i == 0 ? 0 : movedUp.get(i - 1)));
        return weights;
    }

    /** Returns the cost of moving the rows onto the knots, in the {@code count} bins where it is largest. */
    double movingCost(int count) {
        return IntStream.range(0, knots.length)
                .mapToDouble(movingCosts::get)
                .sorted()
                .skip(Math.max(0, knots.length - count))
                .sum();
    }

    /** Returns knots at both ends of each bin's rows, and up to {@code extra} more in the bins of highest cost. */
    double[] refinedKnots(int extra) {
        Distance distance = Distance.parse(distanceName);
        int[] occupied = IntStream.range(0, knots.length)
                .filter(i -> minima[i] <= maxima[i])
                .toArray();
        // A bin in p pieces costs about 1 / p² as much, so the best p grows as the cube root of its cost.
        double[] shares = Arrays.stream(occupied)
                .mapToDouble(i -> (movedDown.get(i) + movedUp.get(i)) * spread(i, distance))
                .map(cost -> StrictMath.cbrt(Math.min(cost, Double.MAX_VALUE)))
                .toArray();
        double totalShare = Arrays.stream(shares).sum();
        Knots refined = new Knots();
        for (int i = 0; i < occupied.length; i++) {
            int bin = occupied[i];
            // Ending just above the largest row keeps that row from becoming a bin of its own in every refinement.
            double end = minima[bin] == maxima[bin] ? maxima[bin] : Math.nextUp(maxima[bin]);
            refined.divide(minima[bin], end, shares[i] == 0 ? 0 : (int) (extra * (shares[i] / totalShare)));
        }
        return refined.toArray();
    }

    private double spread(int bin, Distance distance) {
        return minima[bin] == maxima[bin] ? 0 : distance.between(maxima[bin], minima[bin]);
    }
}
