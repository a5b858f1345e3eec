package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Proposes only new points of a space of integers alone, in two ways that take turns. Best-first search takes the
 * neighbours of the best point that still has new ones. Steps of 1 connect all sorted points, so this exhausts the
 * space. Recombination adds to a good point the difference of two others, as differential evolution does, and so
 * follows a valley or a constraint that runs along no axis.
 */
final class Lattice {
    // These three were chosen on the gear-train and knapsack problems of IntegerTest.
    private static final int ELITE = 100;
    /** Of this many candidates for the second point of a difference, the nearest to the first is taken. */
    private static final int CANDIDATES = 8;

    private static final int RECOMBINED_PER_NEIGHBOUR = 3;
    private static final int MIN_RECOMBINED = 16;

    private final Variables variables;
    private final EvaluationCache cache;
    private final Neighbours neighbours;
    private final SplitMix64 random = new SplitMix64();
    private final PriorityQueue<Sample> frontier = new PriorityQueue<>(Sample.BEST_FIRST);
    private final List<Sample> elite = new ArrayList<>();
    private int seen;
    private long recombinationsDue;

    Lattice(Variables variables, EvaluationCache cache) {
        this.variables = variables;
        this.cache = cache;
        neighbours = new Neighbours(variables, variables.free(i -> true));
    }

    /** Asks for about {@code wanted} new points or more, if there are that many. */
    Step next(int wanted) {
        // In an asynchronous run, a point that is being evaluated has no sample yet.
        for (List<Sample> known = cache.samples(); seen < known.size() && known.get(seen) != null; seen++) {
            rank(known.get(seen));
        }
        List<double[]> points = new ArrayList<>();
        for (; recombinationsDue > 0 && points.size() < Math.max(wanted, MIN_RECOMBINED); recombinationsDue--) {
            addIfNew(recombined(), points);
        }
        int recombined = points.size();
        while (points.size() < wanted && !frontier.isEmpty()) {
            neighbours.alongAxes(frontier.remove().x, Neighbours.UNIT_STEP).forEach(point -> addIfNew(point, points));
        }
        recombinationsDue += (long) RECOMBINED_PER_NEIGHBOUR * (points.size() - recombined);
        return Step.of(points, samples -> Step.END);
    }

    /** Adds the best local minima of a space whose points have all been evaluated. */
    void addMinimaTo(Optima optima) {
        cache.samples().stream()
                .sorted(Sample.BEST_FIRST)
                .filter(sample -> optima.wants(sample)
                        && isBestAmong(sample, neighbours.alongAxes(sample.x, Neighbours.UNIT_STEP))
                        && isBestAmong(sample, neighbours.alongDiagonals(sample.x, Neighbours.UNIT_STEP)))
                .forEachOrdered(optima::add);
    }

    private void rank(Sample sample) {
        frontier.add(sample);
        int rank = elite.size();
        while (rank > 0 && sample.isBetterThan(elite.get(rank - 1))) {
            rank--;
        }
        elite.add(rank, sample);
        if (elite.size() > ELITE) {
            elite.remove(ELITE);
        }
    }

    private double[] recombined() {
        double[] base = anyElite();
        double[] from = nearElite(base);
        double[] to = nearElite(from);
        double[] point = new double[base.length];
        Arrays.setAll(point, i -> variables.clamped(i, base[i] + to[i] - from[i]));
        return variables.sorted(point);
    }

    private double[] nearElite(double[] x) {
        double[] nearest = x;
        double least = Double.POSITIVE_INFINITY;
        for (int candidate = 0; candidate < CANDIDATES; candidate++) {
            double[] other = anyElite();
            double distance = Vectors.squaredDistance(x, other);
            if (distance > 0 && distance < least) {
                nearest = other;
                least = distance;
            }
        }
        return nearest;
    }

    private double[] anyElite() {
        return elite.get(random.below(elite.size())).x;
    }

    private void addIfNew(double[] point, List<double[]> points) {
        if (cache.find(point) == null) {
            points.add(point);
        }
    }

    private boolean isBestAmong(Sample sample, List<double[]> points) {
        return points.stream().map(cache::find).noneMatch(other -> other != null && other.improvesOn(sample));
    }
}
