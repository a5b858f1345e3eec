package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;
import static io.github.symdirect.bench.common.Variant.N;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.CostlyFunction;
import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.peers.Drivers;
import io.github.symdirect.bench.peers.Peer;
import io.github.symdirect.bench.scaling.Projection;
import io.github.symdirect.problems.TestFunction;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The targets for the search engine. */
record EngineRows(Session session) {
    private static final int MILLION = 1_000_000;
    private static final String WORK = "Styblinski-Tang, n = " + N + ", ";
    private static final double COSTLY_NANOS = 20_000;
    private static final double CHEAP_NANOS = 50;
    /** The paper's own rounds hold about nine evaluations. */
    private static final int WIDE_BATCH = 128;
    /** The heaps grow by a block for every 64 boxes, which is 1.6%; an object for each evaluation is 100%. */
    private static final double ALLOCATING_PERCENT = 2;

    /** The heap in use at the end of a run, and the boxes that it holds. */
    private record Footprint(long bytes, long boxes) {}

    void cost() {
        int budget = session.scaled(MILLION);
        try (Scratch scratch = new Scratch()) {
            Optional<Peer> nlopt = new Drivers(scratch, session.report()::paragraph)
                    .nlopt().stream().findFirst();
            List<DoubleSupplier> runs = new ArrayList<>();
            runs.add(() -> nlopt.map(peer -> peer.nanosPerEvaluation(budget)).orElse(Double.NaN));
            warmUp();
            Variant.all().forEach(variant -> runs.add(() -> variant.nanosPerEvaluation(budget)));
            List<Series> nanos = session.measure(runs);
            session.table(
                    "Engine cost: " + WORK + number(budget) + " evaluations, one thread",
                    "ns per evaluation",
                    nlopt.map(Peer::name).orElse("NLopt") + ", ns");
            for (int i = 1; i < nanos.size(); i++) {
                session.row(Variant.all().get(i - 1), nanos.get(i), nanos.get(0), Target.atLeast(10));
            }
        }
    }

    void growth() {
        int small = session.scaled(MILLION);
        int large = session.scaled(10 * MILLION);
        warmUp();
        session.table(
                "Growth: " + WORK + "one thread", "ns per evaluation at " + number(large), "ns at " + number(small));
        for (Variant variant : Variant.all()) {
            List<Series> nanos = session.measure(
                    List.of(() -> variant.nanosPerEvaluation(large), () -> variant.nanosPerEvaluation(small)));
            session.row(variant, nanos.get(0), nanos.get(1), Target.atMost(1.5));
        }
    }

    void memory() {
        int budget = session.scaled(MILLION);
        warmUp();
        session.table("Memory: " + WORK + number(budget) + " evaluations, one thread", "measured", "allowed");
        for (Variant variant : Variant.all()) {
            long idle = liveBytes();
            Footprint full = footprint(variant, budget);
            limit(variant + ": bytes for each box", (double) (full.bytes() - idle) / full.boxes(), 8 * N + 32);
            AllocationCounter f = new AllocationCounter(TestFunction.STYBLINSKI_TANG);
            variant.spend(N, f, variant.options(budget));
            limit(variant + ": % of evaluations after an allocation", 100.0 * f.count() / budget, ALLOCATING_PERCENT);
        }
        int longer = session.scaled(2 * MILLION);
        session.prepareLauncher();
        session.table("Memory of `minimize` with " + number(longer) + " evaluations", "peak resident MB", "allowed");
        for (Variant variant : Variant.all()) {
            Finished run = session.symdirect((Object[]) ("minimize --function styblinski-tang --bounds -5:5 -n " + N
                            + " --preset " + variant.presetName() + " --symmetry " + variant.symmetryName()
                            + " --max-evals " + longer)
                    .split(" "));
            if (!run.out().contains("max-evals")) {
                throw new IllegalStateException("the run ended before its budget: " + run.out());
            }
            limit(variant, run.peakMegabytes(), 400);
        }
    }

    void costlyThreads() {
        int budget = session.scaled(40_000);
        warmUp();
        threadTable("Threads, 20 µs for each evaluation: " + WORK + number(budget) + " evaluations");
        for (boolean uneven : new boolean[] {false, true}) {
            CostlyFunction f = CostlyFunction.ofNanos(COSTLY_NANOS, uneven);
            String suffix = uneven ? ", uneven" : ", even";
            threadRows(suffix, f, budget, Target.atLeast(1.8));
            threadRow(Preset.PAPER, WIDE_BATCH, suffix, f, budget, Target.atLeast(1.8));
        }
    }

    void cheapThreads() {
        int budget = session.scaled(MILLION);
        warmUp();
        threadTable("Threads, 50 ns for each evaluation: " + WORK + number(budget) + " evaluations");
        threadRows("", CostlyFunction.ofNanos(CHEAP_NANOS, false), budget, Target.atLeast(0.95));
    }

    void projection() {
        int budget = session.scaled(200_000);
        CostlyFunction f = CostlyFunction.ofNanos(COSTLY_NANOS, false);
        Target target = Target.atLeast(32);
        warmUp();
        session.report().heading("Projection, not a measurement: 20 µs, " + WORK + number(budget) + " evaluations");
        session.report()
                .table(List.of(
                        "case",
                        "owner's share, %",
                        "2 cores",
                        "16 cores",
                        "64 cores",
                        "Amdahl's limit on 64",
                        "target for the limit",
                        "verdict"));
        for (int batch : new int[] {1, 1024}) {
            Work work = Work.minimize(new Variant(Preset.DEFAULT, true), N, f, budget, batch);
            // The first run is left out, because most of its code is not compiled yet.
            List<Projection> runs = Stream.generate(() -> Projection.of(work, List.of(2, 16, 64)))
                    .limit(1 + session.repeats())
                    .toList()
                    .subList(1, 1 + session.repeats());
            Series limit = figures(runs, run -> run.amdahlSpeedUp(64));
            session.report()
                    .row(List.of(
                            "default, batch " + batch,
                            figures(runs, run -> 100 * run.ownerShare()).withSpread(),
                            figures(runs, run -> run.speedUp(2)).withSpread(),
                            figures(runs, run -> run.speedUp(16)).withSpread(),
                            figures(runs, run -> run.speedUp(64)).withSpread(),
                            limit.withSpread(),
                            target.toString(),
                            target.verdict(limit)));
        }
    }

    private static Series figures(List<Projection> runs, ToDoubleFunction<Projection> figure) {
        return Series.of(runs.stream().mapToDouble(figure).toArray());
    }

    private void threadTable(String title) {
        session.table(title, "two threads, s", "one thread, s");
    }

    private void threadRows(String suffix, CostlyFunction f, int budget, Target target) {
        for (Preset preset : Preset.values()) {
            threadRow(preset, 1, suffix, f, budget, target);
        }
    }

    private void threadRow(Preset preset, int batch, String suffix, CostlyFunction f, int budget, Target target) {
        Variant variant = new Variant(preset, true);
        Work work = Work.minimize(variant, N, f, budget, batch);
        work.warmUp(2);
        List<Series> seconds = session.measure(List.of(work.seconds(2), work.seconds(1)));
        String name = variant.presetName() + (batch > 1 ? ", batch " + batch : "") + suffix;
        session.row(name, seconds.get(0), seconds.get(1), target);
    }

    private void limit(Object name, double figure, double allowed) {
        session.row(name, Series.of(figure), Series.of(allowed), Target.atMost(1));
    }

    private void warmUp() {
        Variant.all().forEach(variant -> variant.nanosPerEvaluation(session.scaled(MILLION / 4)));
    }

    private static Footprint footprint(Variant variant, int budget) {
        List<Footprint> last = new ArrayList<>();
        Options.Builder options = variant.options(budget).listener(progress -> {
            if (progress.evaluations() == budget) {
                last.add(new Footprint(liveBytes(), progress.boxesInside() + progress.boxesPartial()));
            }
            return true;
        });
        variant.spend(N, TestFunction.STYBLINSKI_TANG, options);
        return last.get(0);
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
