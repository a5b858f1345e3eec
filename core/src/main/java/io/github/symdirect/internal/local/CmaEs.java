package io.github.symdirect.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Runs of Hansen's CMA evolution strategy. It uses ranks only, so it makes progress where differences cannot: on steps,
 * along kinked valleys and through ripples. Runs alternate between a narrow one at the best point and a wide one with
 * twice the population of the last.
 */
final class CmaEs {
    /** The covariance costs n² for each sample, and about n² samples to learn. */
    private static final int MOST_SIDES = 100;

    private static final int MOST_DOUBLINGS = 5;
    private static final double LEAST_SPREAD = 1e-10;
    /** A run whose values vary by less than this share of its distance to the best value will not catch up. */
    private static final double HOPELESS = 0.02;

    private final Prober prober;
    private final double[] point;
    private int runs;

    CmaEs(Prober prober) {
        this.prober = prober;
        point = new double[prober.sides];
    }

    /** Reflects a unit coordinate at the bounds, which unlike clamping leaves no plateau outside them. */
    static double fold(double place) {
        return Math.abs(place) <= 1 ? place : 1 - Math.abs(place + 1 - 4 * Math.floor((place + 1) / 4) - 2);
    }

    boolean isAffordable() {
        return prober.sides <= MOST_SIDES;
    }

    void next() {
        boolean wide = runs % 2 == 1;
        int doublings = wide ? Math.min(runs / 2 + 1, MOST_DOUBLINGS) : 0;
        int population = (4 + (int) (3 * StrictMath.log(prober.sides))) << doublings;
        double spread = wide ? 0.4 : 0.1 * StrictMath.pow(0.03, runs == 0 ? 0.3 : prober.random.uniform());
        runs++;
        prober.bestPoint(point);
        evolve(new CmaDistribution(point, spread, population), population);
    }

    private void evolve(CmaDistribution gaussian, int population) {
        int[] ranking = new int[population];
        int patience = 10 + 30 * prober.sides / population;
        double record = Double.POSITIVE_INFINITY;
        double recordMedian = Double.POSITIVE_INFINITY;
        double variation = 0;
        for (int fruitless = 0; fruitless < patience && gaussian.widest() > LEAST_SPREAD; fruitless++) {
            for (int member = 0; member < population; member++) {
                gaussian.sample(member, prober.random, point);
                for (int side = 0; side < point.length; side++) {
                    point[side] = fold(point[side]);
                }
                ranking[member] = prober.add(point);
            }
            prober.evaluate();
            IntArrays.mergeSort(ranking, (left, right) -> Double.compare(prober.value(left), prober.value(right)));
            double best = prober.value(ranking[0]);
            double median = prober.value(ranking[population / 2]);
            if (Prober.gains(record, best) || Prober.gains(recordMedian, median)) {
                fruitless = -1;
            }
            record = Math.min(record, best);
            recordMedian = Math.min(recordMedian, median);
            variation = Math.max(median < Double.POSITIVE_INFINITY ? median - record : 0, 0.8 * variation);
            boolean hopeless = variation > 0 && variation < HOPELESS * (record - prober.bestValue());
            if (hopeless || !gaussian.learn(ranking)) {
                return;
            }
        }
    }
}
