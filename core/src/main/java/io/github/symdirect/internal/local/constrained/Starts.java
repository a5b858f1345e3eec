package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.numeric.SplitMix64;
import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Chooses where descents begin. Two kinds of start take turns. One is a good point of a uniform sample that is far from
 * every better point, and so probably in a basin of its own (Preuss's nearest-better clustering). The other is a known
 * minimum with a few variables drawn anew.
 */
final class Starts {
    /** Ranking a sample takes time as the square of its size. */
    private static final int LARGEST_SAMPLE = 1024;
    /** One point in this many is good enough to be ranked. */
    private static final int RANKED = 4;
    /** One point in this many becomes a start. */
    private static final int STARTED = 12;

    private final Variables variables;
    private final Optima optima;
    private final int[] free;
    private final SplitMix64 random = new SplitMix64();

    private final Deque<Sample> waiting = new ArrayDeque<>();
    private int sampleSize = STARTED;
    private boolean perturbs;

    Starts(Variables variables, Optima optima) {
        this.variables = variables;
        this.optima = optima;
        free = variables.free(i -> true);
    }

    /** Passes on the next start, or asks for a new sample from which to choose starts. */
    Step next(Function<Sample, Step> then) {
        perturbs = !perturbs;
        if (perturbs && !optima.known().isEmpty()) {
            return Step.of(perturbedMinimum(), then);
        } else if (!waiting.isEmpty()) {
            return then.apply(waiting.remove());
        }
        List<double[]> points = new ArrayList<>();
        while (points.size() < sampleSize) {
            double[] point = new double[variables.count()];
            Arrays.setAll(point, i -> variables.at(i, random.uniform()));
            points.add(variables.sorted(point));
        }
        sampleSize = Math.min(2 * sampleSize, LARGEST_SAMPLE);
        return Step.of(points, samples -> {
            chooseAmong(samples);
            return then.apply(waiting.remove());
        });
    }

    private double[] perturbedMinimum() {
        List<Sample> known = optima.known();
        int among = Math.min(known.size(), Math.max(3, optima.wanted()));
        double[] point = known.get(random.below(among)).x.clone();
        do {
            int i = free[random.below(free.length)];
            point[i] = variables.at(i, random.uniform());
        } while (random.below(2) == 0);
        return variables.sorted(point);
    }

    /** Adds starts from these samples. */
    void chooseAmong(List<Sample> samples) {
        int size = Math.min(samples.size(), LARGEST_SAMPLE);
        List<Sample> good =
                samples.stream().sorted(Sample.BEST_FIRST).limit(size / RANKED).toList();
        List<Sample> known = optima.known();
        List<double[]> knownShares = known.stream().map(this::shares).toList();
        List<double[]> shares = good.stream().map(this::shares).toList();
        double[] isolation = new double[good.size()];
        for (int rank = 0; rank < isolation.length; rank++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int better = 0; better < rank; better++) {
                nearest = Math.min(nearest, Vectors.squaredDistance(shares.get(rank), shares.get(better)));
            }
            for (int at = 0; at < known.size() && !good.get(rank).isBetterThan(known.get(at)); at++) {
                nearest = Math.min(nearest, Vectors.squaredDistance(shares.get(rank), knownShares.get(at)));
            }
            isolation[rank] = nearest;
        }
        IntStream.range(0, good.size())
                .boxed()
                .sorted(Comparator.comparingDouble(rank -> -isolation[rank]))
                .limit(size / STARTED)
                .forEach(rank -> waiting.add(good.get(rank)));
    }

    private double[] shares(Sample sample) {
        return Arrays.stream(free)
                .mapToDouble(i -> variables.shareBelow(i, sample.x[i]))
                .toArray();
    }
}
