package io.github.symdirect.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs of Hansen's CMA evolution strategy. It uses ranks only, so it makes progress where differences cannot: on steps,
 * along kinked valleys and through ripples. Runs alternate between a narrow one at the best point and a wide one with
 * twice the population of the last.
 */
final class CmaEs implements LocalMethod {
    /** The covariance costs n² for each sample, and about n² samples to learn. */
    private static final int MOST_SIDES = 100;

    private static final int MOST_DOUBLINGS = 5;
    private static final double LEAST_SPREAD = 1e-10;
    /** A run whose values vary by less than this share of its distance to the best value will not catch up. */
    private static final double HOPELESS = 0.02;

    private final SearchContext context;
    private final double[] point;
    private int runs;

    /** Null between runs. */
    private @Nullable CmaDistribution distribution;

    private double[][] members = new double[0][];
    private int[] ranking = new int[0];
    /** Generations since the best or the median value last fell. */
    private int stalled;

    private double record;
    private double recordMedian;
    private double variation;

    CmaEs(SearchContext context) {
        this.context = context;
        point = new double[context.sides];
    }

    /** Reflects a unit coordinate at the bounds, which unlike clamping leaves no plateau outside them. */
    static double fold(double place) {
        return Math.abs(place) <= 1 ? place : 1 - Math.abs(place + 1 - 4 * Math.floor((place + 1) / 4) - 2);
    }

    boolean isAffordable() {
        return context.sides <= MOST_SIDES;
    }

    LocalMethod begin() {
        boolean wide = runs % 2 == 1;
        int doublings = wide ? Math.min(runs / 2 + 1, MOST_DOUBLINGS) : 0;
        int population = (4 + (int) (3 * StrictMath.log(context.sides))) << doublings;
        double spread = wide ? 0.4 : 0.1 * StrictMath.pow(0.03, runs == 0 ? 0.3 : context.random.uniform());
        runs++;
        context.bestPoint(point);
        distribution = new CmaDistribution(point, spread, population);
        members = new double[population][context.sides];
        ranking = new int[population];
        stalled = 0;
        record = Double.POSITIVE_INFINITY;
        recordMedian = Double.POSITIVE_INFINITY;
        variation = 0;
        return this;
    }

    @Override
    public int ask(int room) {
        int stallLimit = 10 + 30 * context.sides / members.length;
        if (distribution == null || stalled >= stallLimit || !(distribution.widest() > LEAST_SPREAD)) {
            return 0;
        }
        for (int member = 0; member < members.length; member++) {
            distribution.sample(member, context.random, members[member]);
        }
        return members.length;
    }

    @Override
    public void pointOf(int index, double[] target) {
        for (int side = 0; side < point.length; side++) {
            target[side] = fold(members[index][side]);
        }
    }

    @Override
    public void tell(double[] values, int first) {
        Arrays.setAll(ranking, member -> member);
        IntArrays.mergeSort(ranking, (left, right) -> Double.compare(values[first + left], values[first + right]));
        double best = values[first + ranking[0]];
        double median = values[first + ranking[ranking.length / 2]];
        stalled = SearchContext.gains(record, best) || SearchContext.gains(recordMedian, median) ? 0 : stalled + 1;
        record = Math.min(record, best);
        recordMedian = Math.min(recordMedian, median);
        variation = Math.max(median < Double.POSITIVE_INFINITY ? median - record : 0, 0.8 * variation);
        boolean hopeless = variation > 0 && variation < HOPELESS * (record - context.bestValue());
        if (hopeless || !Objects.requireNonNull(distribution).learn(ranking)) {
            distribution = null;
        }
    }
}
