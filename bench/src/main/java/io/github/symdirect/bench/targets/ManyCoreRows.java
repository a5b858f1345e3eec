package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.CostlyFunction;
import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.scaling.Projection;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Method;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The targets for 64 cores. They are projections, which one core can make. */
record ManyCoreRows(Session session) {
    private static final int CORES = 64;
    /** The JIT compiler is still at work in the first runs. */
    private static final int WARM_UPS = 2;
    /** The code between the engine's rounds runs only a few hundred times in a solve, and is compiled late. */
    private static final int ENGINE_WARM_UPS = 6;

    void exact() {
        double[] values = Data.logNormal(session.scaled(10_000_000));
        table("the exact method on " + number(values.length) + " log-normal values");
        for (int k : List.of(256, 1000, 4096)) {
            exact(values, Distance.l2(), k, 16);
        }
        exact(values, Distance.l2(), 65_536, 30);
        exact(values, Distance.l1(), 1000, 16);
        exact(values, Distance.kl(), 4096, 16);
    }

    void windows() {
        double[] values = Data.logNormal(session.scaled(1_000_000));
        int k = session.scaled(1000);
        table("windows on " + number(values.length) + " log-normal values");
        row("l2, k = " + number(k), Work.cluster(values, Method.SYMDIRECT, k), WARM_UPS, 35);
    }

    void engine() {
        int budget = session.scaled(2_000_000);
        table("the engine, " + number(budget) + " evaluations of 1 µs");
        CostlyFunction f = CostlyFunction.ofNanos(1000, false);
        row(
                "default, symmetry full",
                Work.minimize(new Variant(Preset.DEFAULT, true), Variant.N, f, budget, 1),
                ENGINE_WARM_UPS,
                24);
    }

    private void exact(double[] values, Distance distance, int k, double target) {
        ClusterOptions.Builder options =
                ClusterOptions.builder().k(session.scaled(k)).distance(distance);
        Work work = new Work(workers ->
                Clustering.cluster(values, options.workers(workers).build()).objective());
        row(distance + ", k = " + number(session.scaled(k)), work, WARM_UPS, target);
    }

    private void table(String title) {
        session.report().heading("Projection, not a measurement: " + title);
        session.report()
                .table(List.of(
                        "case",
                        "one thread, s",
                        "work when split",
                        "owner's share, %",
                        "64 cores",
                        "target",
                        "verdict"));
    }

    private void row(String name, Work work, int warmUps, double least) {
        List<Projection> runs = Stream.generate(() -> Projection.of(work, List.of(CORES)))
                .skip(warmUps)
                .limit(session.repeats())
                .toList();
        Series speedUps = figures(runs, run -> run.speedUp(CORES));
        Target target = Target.atLeast(least);
        session.report()
                .row(List.of(
                        name,
                        number(figures(runs, Projection::sequentialSeconds).median()),
                        number(figures(runs, Projection::workRatio).median()),
                        number(100 * figures(runs, Projection::ownerShare).median()),
                        speedUps.withSpread(),
                        target.toString(),
                        target.verdict(speedUps)));
    }

    private static Series figures(List<Projection> runs, ToDoubleFunction<Projection> figure) {
        return Series.of(runs.stream().mapToDouble(figure).toArray());
    }
}
