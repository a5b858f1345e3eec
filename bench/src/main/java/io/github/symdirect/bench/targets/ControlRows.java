package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.Workers;
import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.cluster.internal.cost.CenterCost;
import io.github.symdirect.cluster.internal.data.Kernel;
import io.github.symdirect.cluster.internal.data.Partition;
import io.github.symdirect.cluster.internal.data.SortedValues;
import io.github.symdirect.cluster.internal.exact.ExactMethod;
import io.github.symdirect.cluster.internal.window.SymDirectMethod;
import io.github.symdirect.cluster.internal.window.WindowSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** What SymDIRECT adds to the windows: the method as it is, against the same with one random start in its place. */
record ControlRows(Session session) {
    private static final int EVALUATIONS_PER_CLUSTER = 1000;

    void measure() {
        int size = session.scaled(20_000);
        session.report()
                .heading("Windows with SymDIRECT and with one random start: " + number(size) + " log-normal values, "
                        + number(EVALUATIONS_PER_CLUSTER) + " evaluations for each cluster");
        session.report()
                .table(List.of(
                        "distance",
                        "k",
                        "gap with SymDIRECT, %",
                        "gap with a random start, %",
                        "time, random over SymDIRECT"));
        for (Kernel distance : List.of(Kernel.L2, Kernel.L1, Kernel.capped(0.05))) {
            for (int k : List.of(30, 100, 500)) {
                row(distance, size, session.scaled(k));
            }
        }
    }

    /** Each repeat has other data. Without an exact method, the gap is to the better of the two results. */
    private void row(Kernel distance, int size, int k) {
        List<Double> searchGaps = new ArrayList<>();
        List<Double> randomGaps = new ArrayList<>();
        List<Double> timeRatios = new ArrayList<>();
        for (int seed = 1; seed <= session.repeats(); seed++) {
            double[] values = Arrays.stream(Data.logNormal(size, seed))
                    .distinct()
                    .sorted()
                    .toArray();
            SortedValues data = new SortedValues(values, null, values.length);
            Trial search = trial(data, distance, k, WindowSearch::symDirect);
            Trial random = trial(data, distance, k, ControlRows::randomPoint);
            double best = Math.min(search.objective(), random.objective());
            if (distance.hasClosedForm()) {
                Partition optimum = new ExactMethod(data, distance.kind(), Workers.sequential(), () -> false).solve(k);
                best = objective(data, distance, optimum.cuts());
            }
            searchGaps.add(100 * (search.objective() / best - 1));
            randomGaps.add(100 * (random.objective() / best - 1));
            timeRatios.add(random.seconds() / search.seconds());
        }
        session.report()
                .row(List.of(
                        distance.name(),
                        number(k),
                        new Series(searchGaps).withSpread(),
                        new Series(randomGaps).withSpread(),
                        new Series(timeRatios).withSpread()));
    }

    private record Trial(double objective, double seconds) {}

    private static Trial trial(SortedValues data, Kernel distance, int k, WindowSearch search) {
        long start = System.nanoTime();
        Partition found = SymDirectMethod.solve(data, k, distance, (long) EVALUATIONS_PER_CLUSTER * k, search);
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Trial(objective(data, distance, found.cuts()), seconds);
    }

    private static double objective(SortedValues data, Kernel distance, int[] cuts) {
        CenterCost cost = CenterCost.of(data, distance, cuts, 1, Workers.sequential());
        double sum = 0;
        for (int cluster = 0; cluster + 1 < cuts.length; cluster++) {
            double center = cost.finalCenter(cuts[cluster], cuts[cluster + 1], data.values()[cuts[cluster]]);
            for (int i = cuts[cluster]; i < cuts[cluster + 1]; i++) {
                sum += distance.between(center, data.values()[i]);
            }
        }
        return sum;
    }

    private static double[] randomPoint(
            int dimension, ToDoubleFunction<double[]> f, long budget, SplittableRandom random) {
        return random.doubles(dimension).sorted().map(x -> 1 - x).toArray();
    }
}
