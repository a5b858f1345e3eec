package io.github.symdirect.bench.paper;

import io.github.symdirect.bench.common.Chart;
import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Machine;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.common.Series;
import io.github.symdirect.problems.TestFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench paper}. */
@Command(name = "paper", showDefaultValues = true, description = "Repeats the paper's experiments.")
public final class PaperCommand implements Callable<Integer> {
    private static final long WARM_UP_EVALUATIONS = 30_000;
    private static final List<Integer> DIMENSIONS = List.of(2, 3, 4, 5, 6, 7);
    private static final List<Integer> KS = List.of(3, 4, 5, 6, 7);
    private static final List<Double> TOLERANCES = List.of(1.0, 0.1, Goal.USUAL_PERCENT);

    enum Part {
        TABLE1,
        FIGURE10,
        TABLE2,
        TABLE3,
        FIGURE11
    }

    /** The medians over the seeds; infinite where most runs did not reach the goal. */
    private record Effort(double evaluations, double seconds) {}

    private record Trial(Contender contender, int k, double percent) {}

    private final Map<Trial, Effort> clusterings = new HashMap<>();

    @Parameters(paramLabel = "PART", description = "The tables and figures to make.")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--budget", description = "Evaluations allowed for each run.")
    long budget = 2_500_000;

    @Option(names = "--seeds", description = "Data sets and Firefly runs to take the median of.")
    int seeds = 3;

    @Option(names = "--out", description = "The folder for the figures.")
    Path folder = Path.of("bench", "target", "results");

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (seeds < 1) {
            throw new IllegalArgumentException("--seeds must be at least 1, but is " + seeds);
        }
        Markdown report = new Markdown(spec.commandLine().getOut());
        report.paragraph(Machine.describe() + " Medians over " + seeds + " seeds, within "
                + Markdown.number((double) budget) + " evaluations; the published figure is in brackets.");
        if (parts.contains(Part.TABLE2) || parts.contains(Part.FIGURE11)) {
            warmUp();
        }
        for (Part part : parts) {
            switch (part) {
                case TABLE1 -> table1(report);
                case FIGURE10 -> figure10(report);
                case TABLE2 ->
                    clusteringTable(report, "Table 2: seconds", Effort::seconds, Contender.Published::table2);
                case TABLE3 ->
                    clusteringTable(report, "Table 3: evaluations", Effort::evaluations, Contender.Published::table3);
                case FIGURE11 -> figure11(report);
            }
        }
        return 0;
    }

    private void warmUp() {
        for (Contender contender : Contender.values()) {
            for (int k : KS) {
                contender.evaluations(CenterProblem.goal(k, 0, 0), Math.min(budget, WARM_UP_EVALUATIONS), 0);
            }
        }
    }

    private void table1(Markdown report) {
        List<Goal> goals = List.of(
                Goal.of(TestFunction.ALOLYAN, 2, -1, 1),
                Goal.of(TestFunction.EASOM, 2, -30, 30),
                // On the paper's [-5, 5]² the first sample is the minimum.
                Goal.of(TestFunction.RASTRIGIN, 2, -5, 6),
                Goal.of(TestFunction.SHUBERT, 2, -10, 10));
        report.heading("Table 1: evaluations to 0.01% error");
        report.table(List.of("method", "Alolyan", "Easom", "Rastrigin on [-5, 6]²", "Shubert"));
        for (Contender contender : Contender.values()) {
            List<Double> counts = goals.stream()
                    .map(goal -> effort(contender, seed -> goal).evaluations())
                    .toList();
            report.row(row(contender.label, counts, contender.published.table1()));
        }
    }

    private void figure10(Markdown report) throws IOException {
        report.heading("Figure 10: evaluations for function (23) with a = 1");
        report.table(columns("n", DIMENSIONS));
        Chart chart = new Chart("Function (23), a = 1, to 0.01% error", "n", "evaluations", true);
        for (Contender contender : Contender.values()) {
            List<Double> counts = new ArrayList<>();
            for (int n : DIMENSIONS) {
                Goal goal = Goal.of(TestFunction.FUNCTION_23, n, -5, 5);
                double count = effort(contender, seed -> goal).evaluations();
                counts.add(count);
                chart.add(contender.label, false, n, count);
            }
            report.row(row(contender.label, counts, List.of()));
        }
        report.paragraph(chart.save(folder.resolve("figure10.png")));
    }

    private void clusteringTable(
            Markdown report,
            String title,
            Function<Effort, Double> figure,
            Function<Contender.Published, List<Integer>> published) {
        report.heading(title + " to cluster 100 values to within 0.01% of the optimum");
        report.table(columns("k", KS));
        for (Contender contender : Contender.values()) {
            List<Double> figures = KS.stream()
                    .map(k -> figure.apply(clustering(new Trial(contender, k, Goal.USUAL_PERCENT))))
                    .toList();
            report.row(row(contender.label, figures, published.apply(contender.published)));
        }
    }

    private void figure11(Markdown report) throws IOException {
        report.heading("Figure 11: seconds to cluster 100 values, by tolerance");
        report.table(columns("k", KS));
        Chart chart = new Chart("Clustering 100 values, by tolerance", "k", "seconds", true);
        for (Contender contender : List.of(Contender.SYMDIRECT, Contender.DEFAULT, Contender.DIRECT)) {
            for (double percent : TOLERANCES) {
                String name = contender.label + ", " + Markdown.number(percent) + "%";
                List<Double> seconds = KS.stream()
                        .map(k -> clustering(new Trial(contender, k, percent)).seconds())
                        .toList();
                IntStream.range(0, KS.size()).forEach(i -> chart.add(name, false, KS.get(i), seconds.get(i)));
                report.row(row(name, seconds, List.of()));
            }
        }
        report.paragraph(chart.save(folder.resolve("figure11.png")));
    }

    private Effort clustering(Trial trial) {
        return clusterings.computeIfAbsent(
                trial, key -> effort(key.contender(), seed -> CenterProblem.goal(key.k(), seed, key.percent())));
    }

    private Effort effort(Contender contender, IntFunction<Goal> goalOfSeed) {
        double[] evaluations = new double[seeds];
        double[] seconds = new double[seeds];
        for (int seed = 0; seed < seeds; seed++) {
            Goal goal = goalOfSeed.apply(seed + 1);
            long start = System.nanoTime();
            evaluations[seed] = contender.evaluations(goal, budget, seed + 1L);
            seconds[seed] = evaluations[seed] == Goal.NEVER ? Goal.NEVER : (System.nanoTime() - start) / 1e9;
        }
        return new Effort(Series.of(evaluations).median(), Series.of(seconds).median());
    }

    private static List<String> columns(String variable, List<Integer> values) {
        return Stream.concat(Stream.of("method"), values.stream().map(value -> variable + " = " + value))
                .toList();
    }

    private static List<String> row(String name, List<Double> ours, List<Integer> published) {
        List<String> cells = new ArrayList<>(List.of(name));
        for (int i = 0; i < ours.size(); i++) {
            cells.add(Goal.cell(ours.get(i))
                    + (published.isEmpty() ? "" : " [" + Markdown.number(published.get(i)) + "]"));
        }
        return cells;
    }
}
