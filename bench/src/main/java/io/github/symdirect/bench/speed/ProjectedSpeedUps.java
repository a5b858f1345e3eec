package io.github.symdirect.bench.speed;

import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.scaling.Projection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Speed-ups on 64 cores. They are projections, which one core can make. */
record ProjectedSpeedUps(Harness harness) implements SpeedUps {
    private static final int CORES = 64;
    /** The JIT compiler is still at work in the first runs. */
    private static final int WARM_UPS = 2;

    @Override
    public void begin(String title) {
        harness.table("Projection, not a measurement: " + title, "one thread, s", "speed-up on " + CORES + " cores");
    }

    @Override
    public void row(String name, Work work) {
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
