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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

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

    /** Awkward inputs against plain ones of their size, as whole processes. */
    void cliffs() {
        session.prepareLauncher();
        session.table("Awkward inputs: the whole process", "awkward, s", "plain, s");
        Random random = new Random(1);
        double[] normal = DoubleStream.generate(random::nextGaussian)
                .limit(session.scaled(1_000_000))
                .toArray();
        double[] cauchy =
                Arrays.stream(normal).map(x -> x / random.nextGaussian()).toArray();
        double[] fewer = Arrays.copyOf(normal, session.scaled(400_000));
        double[] marked = fewer.clone();
        System.arraycopy(new double[] {1e9, 1e12, 1e20, 1e30, 3.4e38}, 0, marked, 0, 5);
        double[] uniform = random.doubles(session.scaled(50_000)).toArray();
        double[] tiny = uniform.clone();
        tiny[0] = 1e-300;
        int size = session.scaled(20_000_000);
        try (Scratch scratch = new Scratch()) {
            String k = "-k " + session.scaled(1000);
            cliff("five markers up to 3.4e38", scratch.npy(marked), scratch.npy(fewer), k + " --fix-break 0");
            cliff("a marker joined to values", scratch.npy(marked), scratch.npy(fewer), k + " --min-cluster-size 10");
            cliff(
                    "a p-value of 1e-300",
                    scratch.npy(tiny),
                    scratch.npy(uniform),
                    "-k 10 --distance kl --fix-break 0.5");
            cliff("Cauchy values", scratch.npy(cauchy), scratch.npy(normal), "-k 16 --fix-break 0");
            Path timestamps =
                    scratch.npy(random.doubles(size, 1.7e9, 1.7e9 + 86_400).toArray());
            cliff(
                    "timestamps of one day",
                    timestamps,
                    scratch.npy(random.doubles(size).toArray()),
                    "-k 256");
            Path values = scratch.npy(uniform);
            Path wild = scratch.npy(random.doubles(uniform.length, 0, 30)
                    .map(x -> Math.pow(10, x))
                    .toArray());
            Path mild = scratch.npy(random.doubles(uniform.length, 1, 2).toArray());
            String weighted = "-k 10 --fix-break 0.5 --weights";
            cliff("weights over 30 powers of ten", run(values, "", weighted, wild), run(values, "", weighted, mild));
            Path many = scratch.npy(normal);
            int large = session.scaled(65_536);
            cliff(
                    "the BIC at k = " + number(large),
                    run(many, "", "-k " + large + ".." + large),
                    run(many, "", "-k " + large));
            Path some = scratch.npy(Arrays.copyOf(normal, session.scaled(200_000)));
            String huber = "-k 7 --distance huber:0.1 --method ";
            cliff("a proof under `huber`", run(some, "", huber + "exact"), run(some, "", huber + "symdirect"));
        }
    }

    private void cliff(String name, Path awkward, Path plain, String options) {
        cliff(name + ", `" + options + "`", run(awkward, "", options), run(plain, "", options));
    }

    private void cliff(String name, DoubleSupplier awkward, DoubleSupplier plain) {
        List<Series> seconds = session.measure(List.of(awkward, plain));
        session.row(name, seconds.get(0), seconds.get(1), Target.atMost(3));
    }

    /** Each command fails, and this row with it, if the heap is too small. */
    void smallHeap() {
        session.report().heading("Clustering in a 512 MB heap");
        session.report().table(List.of("values", "options", "whole process, s"));
        smallHeap(5_000_000, "-k 2..9 --distance l1 --threads 8");
        smallHeap(5_000_000, "-k 2 --min-cluster-size 5");
        smallHeap(10_000_000, "-k 2 --distance l1");
    }

    private void smallHeap(int size, String options) {
        Series seconds = command(session.scaled(size), "-Xmx512m", options);
        session.report().row(List.of(number(session.scaled(size)), "`" + options + "`", seconds.withSpread()));
    }

    /** The command fails, and this row with it, if the heap is too small. */
    void microaggregation() {
        int size = session.scaled(10_000_000);
        Series seconds = command(size, "-Xmx1g", "--min-cluster-size 5 --threads 2");
        session.report().heading("Microaggregation");
        session.report()
                .paragraph("`--min-cluster-size 5` on " + number(size) + " log-normal values ran in a 1 GB heap. The"
                        + " whole process took " + seconds.withSpread() + " s.");
    }

    void range() {
        int size = session.scaled(1_000_000);
        session.table("Choosing k: " + number(size) + " log-normal values, the whole process", "time, s", "limit, s");
        Series seconds = command(size, "", "-k 2..256 --threads 2");
        session.row(
                "`-k 2..256`",
                seconds,
                Series.interleaved(session.repeats(), List.of(() -> 3)).get(0),
                Target.atMost(1));
    }

    private Series command(int size, String javaOptions, String options) {
        session.prepareLauncher();
        try (Scratch scratch = new Scratch()) {
            return session.measure(List.of(run(scratch.npy(Data.logNormal(size)), javaOptions, options)))
                    .get(0);
        }
    }

    /** The options are split at spaces; the files that follow them are not. */
    private DoubleSupplier run(Path file, String javaOptions, String options, Path... more) {
        List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=" + javaOptions));
        command.addAll(List.of(session.launcher().toAbsolutePath().toString(), "cluster", file.toString(), "--json"));
        command.addAll(List.of(options.split(" ")));
        Arrays.stream(more).map(Path::toString).forEach(command::add);
        return () -> Finished.run(command).seconds();
    }
}
