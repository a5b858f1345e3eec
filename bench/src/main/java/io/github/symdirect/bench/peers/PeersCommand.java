package io.github.symdirect.bench.peers;

import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Machine;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.peers.Drivers.Driver;
import io.github.symdirect.problems.TestFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench peers}. */
@Command(
        name = "peers",
        showDefaultValues = true,
        description = "Compares with NLopt, SciPy, Ckmeans.1d.dp and flash1dkmeans.")
public final class PeersCommand implements Runnable {
    private static final Variant SYMMETRIC = new Variant(Preset.DEFAULT, true);
    private static final Variant PLAIN = new Variant(Preset.DEFAULT, false);
    private static final List<Case> CASES = List.of(
            new Case(TestFunction.ALOLYAN, 2, -1, 1),
            new Case(TestFunction.EASOM, 2, -30, 30),
            new Case(TestFunction.RASTRIGIN, 2, -5, 6),
            new Case(TestFunction.SHUBERT, 2, -10, 10),
            new Case(TestFunction.STYBLINSKI_TANG, 10, -5, 5),
            new Case(TestFunction.RASTRIGIN, 10, -6.12, 5.12),
            new Case(TestFunction.SCHWEFEL, 10, -500, 500),
            new Case(TestFunction.ACKLEY, 10, -15, 35),
            new Case(TestFunction.SPHERE, 40, -2, 5));

    // The rows of a weight matrix, quantised to four bits.
    private static final int ROW_LENGTH = 4096;
    private static final int LEVELS = 16;

    private record Case(TestFunction function, int n, double lower, double upper) {}

    enum Part {
        EVALUATIONS,
        COST,
        CLUSTERING
    }

    @Parameters(paramLabel = "PART", description = "The comparisons to make.")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--budget", description = "Evaluations allowed for each run.")
    long budget = 50_000;

    @Option(names = "-m", description = "Values to cluster.")
    int m = 1_000_000;

    @Option(names = "-k", split = ",", description = "Numbers of clusters.")
    List<Integer> ks = List.of(16, 256);

    @Option(names = "--repeats", description = "Repeats of each timing.")
    int repeats = 3;

    @Option(names = "--python", description = "A Python that may have SciPy or flash1dkmeans.")
    List<String> pythons = List.of("python3", "/usr/bin/python3");

    @Option(names = "--rscript", description = "The Rscript that has Ckmeans.1d.dp.")
    String rscript = "Rscript";

    @Option(names = "--driver", description = "A program that runs a further clustering peer. Repeatable.")
    List<String> ownDrivers = new ArrayList<>();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Override
    public void run() {
        Markdown report = new Markdown(spec.commandLine().getOut());
        report.paragraph(Machine.describe());
        try (Scratch scratch = new Scratch()) {
            Drivers drivers = new Drivers(scratch, report::paragraph);
            List<Peer> peers = new ArrayList<>();
            if (parts.contains(Part.EVALUATIONS) || parts.contains(Part.COST)) {
                peers.addAll(drivers.nlopt());
                peers.addAll(drivers.scipy(pythons));
            }
            for (Part part : parts) {
                switch (part) {
                    case EVALUATIONS -> evaluations(peers, report);
                    case COST -> cost(peers, report);
                    case CLUSTERING -> clustering(drivers, scratch, report);
                }
            }
        }
    }

    private void evaluations(List<Peer> peers, Markdown report) {
        report.heading("Evaluations to 0.01% error, within " + Markdown.number((double) budget));
        List<String> columns = new ArrayList<>(List.of("function", "n", "bounds", "" + SYMMETRIC, "" + PLAIN));
        peers.forEach(peer -> columns.add(peer.name()));
        report.table(columns);
        for (Case row : CASES) {
            Goal goal = Goal.of(row.function(), row.n(), row.lower(), row.upper());
            List<String> cells = new ArrayList<>(List.of(
                    row.function().toString(),
                    Integer.toString(row.n()),
                    Markdown.number(row.lower()) + ":" + Markdown.number(row.upper()),
                    Goal.cell(goal.evaluations(SYMMETRIC, budget)),
                    Goal.cell(goal.evaluations(PLAIN, budget))));
            peers.forEach(peer -> cells.add(Goal.cell(peer.evaluations(goal, budget))));
            report.row(cells);
        }
    }

    private void cost(List<Peer> peers, Markdown report) {
        report.heading("Time per evaluation: Styblinski-Tang, n = " + Variant.N + ", "
                + Markdown.number((double) budget) + " evaluations, one thread");
        List<String> names = new ArrayList<>();
        List<DoubleSupplier> runs = new ArrayList<>();
        for (Variant variant : Variant.all()) {
            variant.nanosPerEvaluation(budget);
            names.add(variant.toString());
            runs.add(() -> variant.nanosPerEvaluation(budget));
        }
        for (Peer peer : peers) {
            names.add(peer.name());
            runs.add(() -> peer.nanosPerEvaluation(budget));
        }
        List<Series> nanos = Series.interleaved(repeats, runs);
        report.table(List.of("method", "ns, f included"));
        for (int i = 0; i < names.size(); i++) {
            report.row(List.of(names.get(i), nanos.get(i).withSpread()));
        }
    }

    private void clustering(Drivers drivers, Scratch scratch, Markdown report) {
        List<Driver> found = new ArrayList<>();
        drivers.ckmeans(rscript).ifPresent(found::add);
        drivers.flash1dkmeans(pythons).ifPresent(found::add);
        for (String program : ownDrivers) {
            found.add(Drivers.attempt(List.of(program))
                    .orElseThrow(() -> new IllegalArgumentException("--driver " + program + " does not run")));
        }
        if (found.isEmpty()) {
            return;
        }
        ClusteringPeers peers = new ClusteringPeers(found, repeats, scratch, report);
        peers.beginTable();
        ks.forEach(k -> peers.compare(1, m, k));
        peers.compare(Math.max(1, m / ROW_LENGTH), ROW_LENGTH, LEVELS);
    }
}
