package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;

/** The targets for restricted clustering and for choosing k. */
record RestrictionRows(Session session) {
    private static final int WARM_UPS = 3;

    /** Each option against the free problem. All of the restrictions bind on these values. */
    void options() {
        double[] values = Data.logNormal(session.scaled(1_000_000));
        int k = session.scaled(1000);
        Map<String, UnaryOperator<ClusterOptions.Builder>> cases = new LinkedHashMap<>();
        cases.put("free", options -> options);
        cases.put("--min-cluster-size 5", options -> options.minClusterSize(5));
        cases.put("--min-cluster-size 500", options -> options.minClusterSize(500));
        cases.put("--fix-center 1", options -> options.fixCenter(1));
        cases.put("--fix-break 1", options -> options.fixBreak(1));
        cases.put("--isolate V", options -> options.isolate(values[0]));
        cases.put("--break-step 0.001", options -> options.breakStep(1e-3));
        cases.put("--break-step 0.000001", options -> options.breakStep(1e-6));
        cases.put("--log", options -> options.log(true));
        List<DoubleSupplier> runs = new ArrayList<>();
        for (UnaryOperator<ClusterOptions.Builder> option : cases.values()) {
            Work work = new Work(workers -> Clustering.cluster(
                            values,
                            option.apply(ClusterOptions.builder().k(k).workers(workers))
                                    .build())
                    .objective());
            runs.add(work.seconds(2));
        }
        Series.interleaved(WARM_UPS, runs);
        List<Series> seconds = session.measure(runs);
        session.table(
                "Options of `cluster`: " + number(values.length) + " log-normal values, k = " + number(k)
                        + ", two threads, warm",
                "with it, s",
                "free, s");
        List<String> names = List.copyOf(cases.keySet());
        for (int i = 1; i < names.size(); i++) {
            session.row("`" + names.get(i) + "`", seconds.get(i), seconds.get(0), Target.atMost(3));
        }
    }

    /** The command fails, and this row with it, if the heap is too small. */
    void microaggregation() {
        int size = session.scaled(10_000_000);
        Series seconds = command(size, "-Xmx1g", "--min-cluster-size", "5");
        session.report().heading("Microaggregation");
        session.report()
                .paragraph("`--min-cluster-size 5` on " + number(size) + " log-normal values ran in a 1 GB heap. The"
                        + " whole process took " + seconds.withSpread() + " s.");
    }

    void range() {
        int size = session.scaled(1_000_000);
        session.table("Choosing k: " + number(size) + " log-normal values, the whole process", "time, s", "limit, s");
        Series seconds = command(size, "", "-k", "2..256");
        session.row(
                "`-k 2..256`",
                seconds,
                Series.interleaved(session.repeats(), List.of(() -> 3)).get(0),
                Target.atMost(1));
    }

    private Series command(int size, String javaOptions, String... options) {
        session.prepareLauncher();
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.npy(Data.logNormal(size));
            List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=" + javaOptions));
            command.addAll(List.of(session.launcher().toAbsolutePath().toString(), "cluster", file.toString()));
            command.addAll(List.of("--json", "--threads", "2"));
            command.addAll(List.of(options));
            return session.measure(List.of(() -> Finished.run(command).seconds()))
                    .get(0);
        }
    }
}
