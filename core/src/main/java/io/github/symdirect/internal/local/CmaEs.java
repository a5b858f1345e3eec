package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.Step;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A run of Hansen's CMA evolution strategy from the best point. It uses ranks only, so it makes progress where
 * differences cannot: on steps, along kinked valleys and through ripples.
 */
final class CmaEs {
    /** The covariance costs n² for each sample, and about n² samples to learn. */
    static final int MOST_SIDES = 100;

    private static final int MOST_DOUBLINGS = 5;
    private static final double LEAST_SPREAD = 1e-10;
    /** A run whose values vary by less than this share of its distance to the best value will not catch up. */
    private static final double HOPELESS = 0.02;

    private final SearchContext context;
    private final Function<Sample, Step> then;
    private final CmaDistribution distribution;
    private final double[][] members;
    private final int[] ranking;
    private final double leastSpread;
    private Sample record;
    private double recordMedian = Double.POSITIVE_INFINITY;
    /** Generations since the best or the median value last fell. */
    private int stalled;

    private double variation;

    private CmaEs(SearchContext context, double spread, int population, Function<Sample, Step> then) {
        this.context = context;
        this.then = then;
        record = new Sample(context.best().point(), Double.POSITIVE_INFINITY);
        double extent = context.region.extent(record.point());
        distribution = new CmaDistribution(record.point(), spread * extent, population);
        leastSpread = LEAST_SPREAD * extent;
        members = new double[population][context.sides];
        ranking = new int[population];
    }

    /** Runs alternate between a narrow one and a wide one with twice the population of the last. */
    static Step run(SearchContext context, int earlier, Function<Sample, Step> then) {
        boolean wide = earlier % 2 == 1;
        int doublings = wide ? Math.min(earlier / 2 + 1, MOST_DOUBLINGS) : 0;
        int population = Math.max(
                (4 + (int) (3 * StrictMath.log(context.sides))) << doublings, Math.min(context.descents.room / 2, 512));
        double spread = wide ? 0.4 : earlier == 0 ? 0.035 : context.random.logUniform(0.003, 0.1);
        return new CmaEs(context, spread, population, then).generation();
    }

    private Step generation() {
        for (int member = 0; member < members.length; member++) {
            distribution.sample(member, context.random, members[member]);
        }
        return new Step(members.length, this::pointOf, this::select);
    }

    private void pointOf(int member, double[] target) {
        for (int side = 0; side < context.sides; side++) {
            target[side] = context.region.reflect(side, members[member][side]);
        }
    }

    private Step select(double[] values) {
        Arrays.setAll(ranking, member -> member);
        IntArrays.mergeSort(ranking, (left, right) -> Double.compare(values[left], values[right]));
        double best = values[ranking[0]];
        double median = values[ranking[ranking.length / 2]];
        stalled = Sample.gains(record.value(), best) || Sample.gains(recordMedian, median) ? 0 : stalled + 1;
        if (best < record.value()) {
            record = new Sample(new double[context.sides], best);
            pointOf(ranking[0], record.point());
        }
        recordMedian = Math.min(recordMedian, median);
        variation = Math.max(median < Double.POSITIVE_INFINITY ? median - record.value() : 0, 0.8 * variation);
        boolean hopeless = variation > 0 && variation < HOPELESS * (record.value() - context.bestValue());
        boolean goesOn = !hopeless
                && stalled < 10 + 30 * context.sides / members.length
                && distribution.learn(ranking)
                && distribution.widest() > leastSpread;
        return goesOn ? generation() : then.apply(record);
    }
}
