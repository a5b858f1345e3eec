package io.github.symdirect.internal.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.local.descent.Iterate;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class ChainSearchTest {
    private static final int N = 30;
    private static final double[] DATA =
            new Random(1).doubles(400).map(t -> t * t).toArray();

    private final Tally tally = new Tally(Tally.UNLIMITED, Tally.UNLIMITED, null);
    private final SearchContext context =
            new SearchContext(new Variables(Domain.fullySymmetric(new double[N], filled(1))), tally);

    @Test
    void tellsAChainFromFunctionsThatAreNone() {
        assertTrue(isChain(ChainSearchTest::clustering));
        assertTrue(isChain(x -> 1e3 + clustering(x)));
        assertFalse(isChain(x -> Math.sqrt(clustering(x))));
        assertFalse(isChain(x -> 1e9 + Math.sqrt(clustering(x))));
        assertFalse(isChain(x -> Math.pow(Arrays.stream(x).sum(), 2)));
        assertFalse(isChain(x -> Double.NaN));
        assertFalse(isChain(x -> 7));
    }

    /** A descent from this start would leave most centers where there are few values. */
    @Test
    void rearrangesCrowdedCentersToNearTheExactOptimum() {
        double[] start = new double[N];
        Arrays.setAll(start, i -> 1 - Math.pow((i + 0.5) / N, 2));
        tally.consider(new Sample(start, clustering(start), Sample.UNCONSTRAINED, false));
        List<Iterate> found = new ArrayList<>();
        drive(
                ChainSearch.run(context, 1, end -> {
                    found.add(end);
                    return Step.END;
                }),
                ChainSearchTest::clustering);
        double optimum = Clustering.cluster(DATA, N).objective();
        assertTrue(clustering(start) > 5 * optimum);
        assertEquals(optimum, found.get(0).value(), 0.1 * optimum);
    }

    @Test
    void leavesShortSequencesToTheHops() {
        assertTrue(ChainSearch.isWorthTesting(context.region));
        Domain twelve = Domain.fullySymmetric(new double[12], Arrays.copyOf(filled(1), 12));
        assertFalse(ChainSearch.isWorthTesting(new SearchContext(new Variables(twelve), tally).region));
    }

    private boolean isChain(ToDoubleFunction<double[]> f) {
        boolean[] passed = {false};
        drive(
                ChainSearch.test(context, () -> {
                    passed[0] = true;
                    return Step.END;
                }),
                f);
        return passed[0];
    }

    private static void drive(Step first, ToDoubleFunction<double[]> f) {
        double[] point = new double[N];
        for (Step step = first; step.size() > 0; ) {
            double[] values = new double[step.size()];
            for (int i = 0; i < values.length; i++) {
                step.points().pointOf(i, point);
                double value = f.applyAsDouble(point);
                values[i] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
            }
            step = step.next().apply(values, List.of());
        }
    }

    private static double clustering(double[] centers) {
        double sum = 0;
        for (double value : DATA) {
            double least = Double.POSITIVE_INFINITY;
            for (double center : centers) {
                least = Math.min(least, Math.abs(value - center));
            }
            sum += least * least;
        }
        return sum;
    }

    private static double[] filled(double value) {
        double[] values = new double[N];
        Arrays.fill(values, value);
        return values;
    }
}
