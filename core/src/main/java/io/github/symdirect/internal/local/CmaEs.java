package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.numeric.Gain;
import io.github.symdirect.internal.sample.Step;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A run of Hansen's CMA evolution strategy from the best point. It uses ranks only, so it makes progress where
 * differences cannot: on steps, along kinked valleys and through ripples. The usual population and the limit on
 * generations without a gain are those of his tutorial.
 */
final class CmaEs {
    /** The covariance costs n² for each sample, and about n² samples to learn. */
    static final int MAX_SIDES = 100;

    // The rotated suite of bench solutions chose these. Spreads are shares of the extent.
    private static final int MAX_DOUBLINGS = 5;
    /** A batch raises the population to half its size, up to this. */
    private static final int MAX_FOR_BATCH = 512;

    private static final double WIDE_SPREAD = 0.4;
    private static final double MIN_NARROW_SPREAD = 0.01;
    private static final double MAX_NARROW_SPREAD = 0.1;
    private static final double MIN_SPREAD = 1e-10;

    private final SearchContext context;
    private final Function<Iterate, Step> then;
    private final CmaDistribution distribution;
    private final double[][] members;
    private final int[] ranking;
    private final double leastSpread;
    private Iterate record;

    /** Generations since the best value last fell. */
    private int stalled;

    private CmaEs(SearchContext context, double spread, int population, Function<Iterate, Step> then) {
        this.context = context;
        this.then = then;
        record = new Iterate(context.best().point(), Double.POSITIVE_INFINITY);
        double extent = context.region.extent(record.point());
        distribution = new CmaDistribution(record.point(), spread * extent, population);
        leastSpread = MIN_SPREAD * extent;
        members = new double[population][context.sides];
        ranking = new int[population];
    }

    /** Runs alternate between a narrow one and a wide one with twice the population of the last. */
    static Step run(SearchContext context, int earlier, Function<Iterate, Step> then) {
        boolean wide = earlier % 2 == 1;
        int doublings = wide ? Math.min(earlier / 2 + 1, MAX_DOUBLINGS) : 0;
        int usual = 4 + (int) (3 * StrictMath.log(context.sides));
        int population = Math.max(usual << doublings, Math.min(context.descents.batch / 2, MAX_FOR_BATCH));
        double spread = wide ? WIDE_SPREAD : context.random.logUniform(MIN_NARROW_SPREAD, MAX_NARROW_SPREAD);
        return new CmaEs(context, spread, population, then).generation();
    }

    private Step generation() {
        for (int member = 0; member < members.length; member++) {
            distribution.sample(member, context.random, members[member]);
        }
        return context.region.ask(members.length, this::pointOf, this::select);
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

        stalled = Gain.exceedsRounding(record.value(), best) ? 0 : stalled + 1;
        if (best < record.value()) {
            record = new Iterate(new double[context.sides], best);
            pointOf(ranking[0], record.point());
        }
        boolean goesOn = stalled < 10 + 30 * context.sides / members.length
                && distribution.learn(ranking)
                && distribution.widest() > leastSpread;
        return goesOn ? generation() : then.apply(record);
    }
}
