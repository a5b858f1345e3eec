package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best feasible local minima that lie apart, best first. */
public final class Optima {

    /** Without a distance from the caller, minima lie apart by this share of the bounds. */
    private static final double USUAL_APART = 1e-3;
    /** Minima that are kept beyond those wanted, so that restarts avoid their basins. */
    private static final int SPARE = 200;

    private final Variables variables;
    private final int wanted;
    private final boolean inShares;
    private final double apart;
    private final List<Sample> minima = new ArrayList<>();
    private final Runnable onGain;

    /** {@code apart} is a Euclidean distance in plain values, or NaN. {@code onGain} is told of each new one of the minima wanted. */
    public Optima(Variables variables, int wanted, double apart, Runnable onGain) {
        this.onGain = onGain;
        this.variables = variables;
        this.wanted = wanted;
        inShares = Double.isNaN(apart);
        this.apart = inShares ? USUAL_APART : apart;
    }

    /** Returns the minima wanted, as far as they are known. The run's best sample, which is feasible, leads them, even if unfinished. */
    List<Sample> ledBy(Sample best) {
        List<Sample> list = new ArrayList<>(List.of(best));
        minima.stream().filter(other -> !isNear(best, other)).limit(wanted - 1).forEach(list::add);
        return list;
    }

    int wanted() {
        return wanted;
    }

    List<Sample> known() {
        return minima;
    }

    /** Returns whether the sample would be a new one of the minima wanted. */
    boolean wants(Sample sample) {
        return sample.isFeasible()
                && (minima.size() < wanted || sample.reallyImprovesOn(minima.get(wanted - 1)))
                && minima.stream()
                        .limit(wanted)
                        .noneMatch(other -> !sample.reallyImprovesOn(other) && isNear(sample, other));
    }

    /** Returns whether a descent that is at {@code sample}, and will not get below {@code hope}, can add nothing. */
    boolean hasNoUseFor(Sample sample, double hope) {
        return (minima.size() >= wanted && hope > minima.get(wanted - 1).value)
                || minima.stream().limit(wanted).anyMatch(known -> hope > known.value && isNear(sample, known));
    }

    /** Returns whether minima at the same level are distinct even with no hill between them, as the caller set a distance. */
    boolean keepsPlateaus() {
        return !inShares;
    }

    /** Returns the known minimum that is nearest without being too near, or null. */
    @Nullable
    Sample nearest(Sample sample) {
        return minima.stream()
                .filter(other -> !isNear(sample, other))
                .min(Comparator.comparingDouble(other -> distance(sample.x, matched(sample.x, other.x))))
                .orElse(null);
    }

    void remove(Sample minimum) {
        minima.remove(minimum);
    }

    void add(Sample minimum) {
        if (!minimum.isFeasible()) {
            return;
        }
        int rank = 0;
        for (; rank < minima.size() && !minimum.isBetterThan(minima.get(rank)); rank++) {
            if (isNear(minimum, minima.get(rank))) {
                return;
            }
        }
        boolean entersWanted = wants(minimum);
        boolean replaces = minima.subList(rank, minima.size()).removeIf(worse -> isNear(minimum, worse));
        minima.add(rank, minimum);
        if (wanted > 1 && entersWanted && !replaces) {
            onGain.run();
        }
        if (minima.size() - SPARE > wanted) {
            minima.remove(minima.size() - 1);
        }
    }

    private boolean isNear(Sample one, Sample other) {
        return distance(one.x, other.x) < apart || distance(one.x, matched(one.x, other.x)) < apart;
    }

    private double distance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += squaredDifference(i, x[i], y[i]);
        }
        return Math.sqrt(sum);
    }

    /**
     * Returns the mirror image of y in which each block of x, in turn, faces the nearest block left. Sorting alone
     * can pair the wrong blocks, since the least change reorders two that tie in their first variable.
     */
    double[] matched(double[] x, double[] y) {
        int[][] blocks = variables.blocks();
        double[] image = y.clone();
        for (int block = 0; block < blocks.length && blocks[0].length > 1; block++) {
            int nearest = block;
            double least = Double.POSITIVE_INFINITY;
            for (int other = block; other < blocks.length; other++) {
                double sum = 0;
                for (int member = 0; member < blocks[0].length; member++) {
                    int i = blocks[block][member];
                    sum += squaredDifference(i, x[i], image[blocks[other][member]]);
                }
                nearest = sum < least ? other : nearest;
                least = Math.min(least, sum);
            }
            for (int member = 0; member < blocks[0].length; member++) {
                double displaced = image[blocks[block][member]];
                image[blocks[block][member]] = image[blocks[nearest][member]];
                image[blocks[nearest][member]] = displaced;
            }
        }
        return image;
    }

    private double squaredDifference(int i, double from, double to) {
        double difference = inShares ? variables.share(i, from, to) : to - from;
        return difference * difference;
    }
}
