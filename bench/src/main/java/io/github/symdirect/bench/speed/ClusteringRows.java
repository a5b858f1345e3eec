package io.github.symdirect.bench.speed;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Machine;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;

/** Clustering of log-normal values in a warm JVM, sort included. */
record ClusteringRows(Harness harness) {
    private static final int WARM_UPS = 3;

    void exact(SpeedUps table) {
        double[] values = Data.logNormal(harness.scaled(10_000_000));
        table.begin("The exact method on " + number(values.length) + " log-normal values");
        for (int k : List.of(16, harness.scaled(1000), harness.scaled(65_536))) {
            table.row("k = " + number(k), Work.cluster(values, Method.EXACT, k));
        }
    }

    void windows(SpeedUps table) {
        double[] values = Data.logNormal(harness.scaled(200_000));
        int k = harness.scaled(1000);
        table.begin("Windows on " + number(values.length) + " log-normal values");
        table.row("k = " + number(k), Work.cluster(values, Method.SYMDIRECT, k));
    }

    /** Each option against the free problem. All of the restrictions bind on these values. */
    void restrictions() {
        double[] values = Data.logNormal(harness.scaled(1_000_000));
        int k = harness.scaled(1000);
        Map<String, UnaryOperator<ClusterOptions.Builder>> cases = new LinkedHashMap<>();
        cases.put("free", options -> options);
        cases.put("--min-cluster-size 500", options -> options.minClusterSize(500));
        cases.put("--fix-center 1", options -> options.fixCenter(1));
        cases.put("--fix-break 1", options -> options.fixBreak(1));
        cases.put("--isolate V", options -> options.isolate(values[0]));
        cases.put("--break-step 0.001", options -> options.breakStep(1e-3));
        cases.put("--break-step 0.000001", options -> options.breakStep(1e-6));
        List<DoubleSupplier> runs = new ArrayList<>();
        for (UnaryOperator<ClusterOptions.Builder> option : cases.values()) {
            ClusterOptions.Builder options =
                    option.apply(ClusterOptions.builder().k(k));
            Work work = new Work(workers ->
                    Clustering.cluster(values, options.workers(workers).build()).objective());
            runs.add(work.seconds(Machine.cores()));
        }
        Series.interleaved(WARM_UPS, runs);
        List<Series> seconds = harness.measure(runs);
        harness.ratioTable(
                "Restrictions on " + number(values.length) + " log-normal values, k = " + number(k),
                "with it, s",
                "free, s");
        List<String> names = List.copyOf(cases.keySet());
        for (int i = 1; i < names.size(); i++) {
            harness.ratioRow("`" + names.get(i) + "`", seconds.get(i), seconds.get(0));
        }
    }
}
