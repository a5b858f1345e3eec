package io.github.symdirect.bench.speed;

import static io.github.symdirect.bench.common.Markdown.number;
import static io.github.symdirect.bench.common.Variant.N;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.CostlyFunction;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.peers.Drivers;
import io.github.symdirect.bench.peers.Peer;
import io.github.symdirect.problems.TestFunction;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** The minimiser's own time and memory, in a warm JVM. */
record EngineRows(Harness harness) {
    private static final int MILLION = 1_000_000;
    private static final String WORK = "Styblinski-Tang, n = " + N + ", ";

    void cost() {
        int budget = harness.scaled(MILLION);
        try (Scratch scratch = new Scratch()) {
            Optional<Peer> nlopt = new Drivers(scratch, harness.report()::paragraph)
                    .nlopt().stream().findFirst();
            List<DoubleSupplier> runs = new ArrayList<>();
            runs.add(() -> nlopt.map(peer -> peer.nanosPerEvaluation(budget)).orElse(Double.NaN));
            warmUp();
            Variant.all().forEach(variant -> runs.add(() -> variant.nanosPerEvaluation(budget)));
            List<Series> nanos = harness.measure(runs);
            harness.ratioTable(
                    "Time per evaluation: " + WORK + number(budget) + " evaluations, one thread",
                    nlopt.map(Peer::name).orElse("NLopt") + ", ns",
                    "ours, ns");
            for (int i = 1; i < nanos.size(); i++) {
                harness.ratioRow(Variant.all().get(i - 1), nanos.get(0), nanos.get(i));
            }
        }
    }

    void memory() {
        int budget = harness.scaled(MILLION);
        warmUp();
        harness.table("Memory: " + WORK + number(budget) + " evaluations, one thread", "bytes for each box");
        Variant.all().forEach(variant -> harness.row(variant, Series.of(bytesPerBox(variant, budget))));
    }

    void threads() {
        warmUp();
        SpeedUps table = new MeasuredSpeedUps(harness);
        table.begin("Threads: " + WORK + "full symmetry");
        for (Preset preset : List.of(Preset.DEFAULT, Preset.PAPER)) {
            row(table, preset, "20 µs", CostlyFunction.ofNanos(20_000, false), 40_000);
            row(table, preset, "20 µs on average", CostlyFunction.ofNanos(20_000, true), 40_000);
            row(table, preset, "50 ns", CostlyFunction.ofNanos(50, false), MILLION);
        }
    }

    void projected() {
        SpeedUps table = new ProjectedSpeedUps(harness);
        table.begin(WORK + "full symmetry");
        row(table, Preset.DEFAULT, "1 µs", CostlyFunction.ofNanos(1000, false), 2 * MILLION);
        row(table, Preset.DEFAULT, "20 µs", CostlyFunction.ofNanos(20_000, false), 200_000);
    }

    private void row(SpeedUps table, Preset preset, String cost, CostlyFunction f, int evaluations) {
        Variant variant = new Variant(preset, true);
        int budget = harness.scaled(evaluations);
        table.row(
                variant.presetName() + ", " + number(budget) + " evaluations of " + cost,
                Work.minimize(variant, N, f, budget, 1));
    }

    private void warmUp() {
        Variant.all().forEach(variant -> variant.nanosPerEvaluation(harness.scaled(MILLION / 4)));
    }

    /** Measures the heap in the last round, while the run still holds its boxes. */
    private static double bytesPerBox(Variant variant, int budget) {
        long idle = liveBytes();
        double[] bytes = {Double.NaN};
        Options.Builder options = variant.options(budget).listener(progress -> {
            if (progress.evaluations() == budget) {
                bytes[0] = (double) (liveBytes() - idle) / (progress.boxesInside() + progress.boxesPartial());
            }
            return true;
        });
        variant.spend(N, TestFunction.STYBLINSKI_TANG, options);
        return bytes[0];
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
