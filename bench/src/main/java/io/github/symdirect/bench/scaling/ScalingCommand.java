package io.github.symdirect.bench.scaling;

import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.Chart;
import io.github.symdirect.bench.common.CostlyFunction;
import io.github.symdirect.bench.common.Data;
import io.github.symdirect.bench.common.Machine;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.bench.common.Variant;
import io.github.symdirect.bench.common.Work;
import io.github.symdirect.bench.solutions.Suite;
import io.github.symdirect.cluster.Method;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench scaling}. */
@Command(name = "scaling", showDefaultValues = true, description = "Measures throughput and time to a solution.")
public final class ScalingCommand implements Callable<Integer> {
    private static final String CSV_HEADER =
            "solver,n,cost_us,evaluations,m,k,scaling,threads,seconds,speedup,speedup_min,speedup_max,owner_share";

    enum Solver {
        MINIMIZE,
        EXACT,
        WINDOWS,
        UNEVEN
    }

    /** {@code fields} are the CSV's from n to k; {@code enlarged} gives the work at a multiple of that size. */
    private record Case(String name, String fields, IntFunction<Work> enlarged) {}

    @Parameters(
            paramLabel = "SOLVER",
            description = "What to scale: ${COMPLETION-CANDIDATES}. The last is minimize with uneven times, simulated.")
    List<Solver> solvers = List.of(Solver.values());

    @Option(names = "--threads", split = ",", description = "Thread counts to measure; 1 is always among them.")
    List<Integer> threads = IntStream.concat(
                    IntStream.iterate(1, count -> count < Machine.cores(), count -> 2 * count),
                    IntStream.of(Machine.cores()))
            .boxed()
            .toList();

    @Option(names = "--project", split = ",", description = "Further core counts to project for.")
    List<Integer> projected = List.of(16, 64);

    @Option(names = "--cost", split = ",", description = "Microseconds added to each evaluation.")
    List<Double> costs = List.of(1.0, 20.0);

    @Option(names = "-n", split = ",", description = "Numbers of variables.")
    List<Integer> dimensions = List.of(Variant.N);

    @Option(names = "--evals", description = "Evaluations; for each thread in weak scaling.")
    long evaluations = 100_000;

    @Option(names = "--solution-evals", description = "Evaluations allowed for each run to a solution.")
    long solutionBudget = 400_000;

    @Option(names = "--preset", description = "The engine's preset.")
    Preset preset = Preset.DEFAULT;

    @Option(names = "--batch", description = "The least evaluations in a round.")
    int batch = 1;

    @Option(names = "-m", split = ",", description = "Numbers of values; for each thread in weak scaling.")
    List<Integer> sizes = List.of(200_000);

    @Option(
            names = "-k",
            split = ",",
            description = "Numbers of clusters; for each thread in the windows' weak scaling.")
    List<Integer> ks = List.of(256);

    @Option(names = "--repeats", description = "Repeats of each timing.")
    int repeats = 3;

    @Option(names = "--out", description = "The folder for the CSV file and the plots.")
    Path folder = Path.of("bench", "target", "results");

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        threads = ascending(Stream.concat(Stream.of(1), threads.stream()));
        projected = ascending(Stream.concat(threads.stream(), projected.stream()));
        if (projected.get(0) < 1) {
            throw new IllegalArgumentException("thread counts must be at least 1, but one is " + projected.get(0));
        }
        Markdown report = new Markdown(spec.commandLine().getOut());
        report.paragraph(Machine.describe());
        Path file = Files.createDirectories(folder).resolve("scaling.csv");
        try (PrintWriter csv = new PrintWriter(file.toFile(), StandardCharsets.UTF_8)) {
            csv.println(CSV_HEADER);
            for (Solver solver : solvers) {
                if (solver == Solver.UNEVEN) {
                    int workers = Math.max(2, projected.get(projected.size() - 1));
                    UnevenTimes.report(Suite.HEADLINE.problems(), workers, repeats, solutionBudget, report);
                    continue;
                }
                String name = solver.name().toLowerCase(Locale.ROOT);
                Chart chart = new Chart("Scaling of " + name + " (dashed: projection)", "threads", "speed-up", false);
                for (Case problem : cases(solver)) {
                    report.heading(name + ": " + problem.name());
                    measure(problem, name + "," + problem.fields(), report, csv, chart);
                }
                report.paragraph(chart.save(folder.resolve("scaling-" + name + ".png")));
                if (solver == Solver.MINIMIZE && preset == Preset.DEFAULT) {
                    TimeToSolution.report(projected, solutionBudget, report);
                }
            }
            if (csv.checkError()) {
                throw new IOException("cannot write " + file);
            }
        }
        report.paragraph("All figures are in " + file + ".");
        return 0;
    }

    private List<Case> cases(Solver solver) {
        List<Case> cases = new ArrayList<>();
        if (solver == Solver.MINIMIZE) {
            for (double cost : costs) {
                CostlyFunction f = CostlyFunction.ofNanos(1000 * cost, false);
                dimensions.forEach(n -> cases.add(new Case(
                        "n = " + n + ", " + Markdown.number(cost) + " µs",
                        fields(n, cost, evaluations, "", ""),
                        times -> Work.minimize(new Variant(preset, true), n, f, times * evaluations, batch))));
            }
            return cases;
        }
        for (int m : sizes) {
            // The exact method's work follows m; that of the windows follows k as well.
            ks.forEach(k -> cases.add(new Case(
                    "m = " + m + ", k = " + k,
                    fields("", "", "", m, k),
                    times -> solver == Solver.EXACT
                            ? Work.cluster(Data.logNormal(Math.multiplyExact(times, m)), Method.EXACT, k)
                            : Work.cluster(
                                    Data.logNormal(Math.multiplyExact(times, m)), Method.SYMDIRECT, times * k))));
        }
        return cases;
    }

    private void measure(Case problem, String key, Markdown report, PrintWriter csv, Chart chart) {
        Work work = problem.enlarged().apply(1);
        work.warmUp(threads.get(threads.size() - 1));
        List<Series> strong =
                Series.interleaved(repeats, threads.stream().map(work::seconds).toList());
        List<Series> weak = Series.interleaved(
                repeats,
                threads.stream()
                        .map(count -> problem.enlarged().apply(count).seconds(count))
                        .toList());
        Projection projection = Projection.of(work, projected);
        report.table(List.of("threads", "strong speed-up", "weak speed-up", "projection", "Amdahl's limit"));
        for (int count : projected) {
            List<String> cells = new ArrayList<>(List.of(Integer.toString(count)));
            int at = threads.indexOf(count);
            for (boolean isWeak : new boolean[] {false, true}) {
                if (at < 0) {
                    cells.add("not measured");
                    continue;
                }
                List<Series> seconds = isWeak ? weak : strong;
                Series gain = seconds.get(0).over(seconds.get(at)).times(isWeak ? count : 1);
                String kind = isWeak ? "weak" : "strong";
                cells.add(gain.withSpread());
                chart.add(problem.name() + ", " + kind, false, count, gain.median());
                csv.println(
                        fields(key, kind, count, seconds.get(at).median(), gain.median(), gain.min(), gain.max(), ""));
            }
            double gain = projection.speedUp(count);
            cells.addAll(List.of(Markdown.number(gain), Markdown.number(projection.amdahlSpeedUp(count))));
            chart.add(problem.name() + ", projection", true, count, gain);
            csv.println(fields(key, "projection", count, "", gain, "", "", projection.ownerShare()));
            report.row(cells);
        }
        csv.flush();
        report.paragraph("One thread takes " + strong.get(0).withSpread() + " s. " + projection.summary());
    }

    private static String fields(Object... values) {
        return Stream.of(values).map(Object::toString).collect(Collectors.joining(","));
    }

    private static List<Integer> ascending(Stream<Integer> counts) {
        return counts.distinct().sorted().toList();
    }
}
