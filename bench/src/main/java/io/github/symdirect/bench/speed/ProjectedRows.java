package io.github.symdirect.bench.speed;

import static io.github.symdirect.bench.common.Markdown.number;
import static io.github.symdirect.bench.common.Variant.N;

import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.CostlyFunction;
import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.scaling.Projection;
import io.github.symdirect.cluster.Method;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Speed-ups on 64 cores. They are projections, which one core can make. */
record ProjectedRows(Harness harness) {
    private static final int CORES = 64;
    /** The JIT compiler is still at work in the first runs. */
    private static final int WARM_UPS = 2;

    void exact() {
        double[] values = Data.logNormal(harness.scaled(10_000_000));
        table("the exact method on " + number(values.length) + " log-normal values");
        for (int k : List.of(16, harness.scaled(1000), harness.scaled(65_536))) {
            row("k = " + number(k), Work.cluster(values, Method.EXACT, k));
        }
    }

    void windows() {
        double[] values = Data.logNormal(harness.scaled(200_000));
        int k = harness.scaled(1000);
        table("windows on " + number(values.length) + " log-normal values");
        row("k = " + number(k), Work.cluster(values, Method.SYMDIRECT, k));
    }

    void engine() {
        table("the default preset");
        engine(1, harness.scaled(2_000_000));
        engine(20, harness.scaled(200_000));
    }

    private void engine(int micros, int budget) {
        CostlyFunction f = CostlyFunction.ofNanos(1000.0 * micros, false);
        row(
                number(budget) + " evaluations of " + micros + " µs",
                Work.minimize(new Variant(Preset.DEFAULT, true), N, f, budget, 1));
    }

    private void table(String title) {
        harness.table("Projection, not a measurement: " + title, "one thread, s", "speed-up on " + CORES + " cores");
    }

    private void row(String name, Work work) {
        List<Projection> runs = Stream.generate(() -> Projection.of(work, List.of(CORES)))
                .skip(WARM_UPS)
                .limit(harness.repeats())
                .toList();
        harness.row(name, figures(runs, Projection::sequentialSeconds), figures(runs, run -> run.speedUp(CORES)));
    }

    private static Series figures(List<Projection> runs, ToDoubleFunction<Projection> figure) {
        return Series.of(runs.stream().mapToDouble(figure).toArray());
    }
}
