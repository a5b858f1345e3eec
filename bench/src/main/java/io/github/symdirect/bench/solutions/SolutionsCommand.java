package io.github.symdirect.bench.solutions;

import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Markdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench solutions}. */
@Command(
        name = "solutions",
        showDefaultValues = true,
        description = "Counts the evaluations and waves that solve problems with known optima.")
public final class SolutionsCommand implements Runnable {
    private static final int EVALUATIONS_PER_CENTRE = 2000;
    private static final int EVALUATIONS_PER_TARGET = 50;

    /** {@code effort} takes a variant of a problem and its seed; {@code miss} is what a miss counts for in a mean. */
    private record Column(String title, double miss, ToDoubleBiFunction<KnownProblem, Integer> effort) {}

    @Parameters(paramLabel = "SUITE", description = "Any of: ${COMPLETION-CANDIDATES}.")
    List<Suite> suites = List.of(Suite.HEADLINE);

    @Option(names = "--large", description = "Run the problems with many variables in place of the suites.")
    boolean large;

    @Option(names = "--seeds", description = "Variants of each problem; the first is the problem itself.")
    int seeds = 5;

    @Option(names = "--budget", description = "Evaluations allowed for each run.")
    long budget = 200_000;

    @Option(names = "--workers", description = "The batch for the column of waves; 0 leaves it out.")
    int workers = 64;

    @Option(names = "--no-peers", description = "Leave out CMA-ES and multistart BFGS, which take most of the time.")
    boolean noPeers;

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Override
    public void run() {
        if (seeds < 1) {
            throw new IllegalArgumentException("--seeds must be at least 1, but is " + seeds);
        }
        Markdown report = new Markdown(spec.commandLine().getOut());
        if (large) {
            reportLarge(report);
        } else {
            suites.forEach(suite -> report(suite, report));
        }
    }

    private List<Column> columns() {
        double miss = 2.0 * (double) budget;
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(
                "default",
                miss,
                (problem, seed) -> Effort.of(problem, 1, budget).evaluations()));
        if (!noPeers) {
            columns.add(new Column(
                    "CMA-ES with restarts",
                    miss,
                    (problem, seed) -> CountedProblem.evaluations(problem, budget, new RestartCmaEs(seed))));
            columns.add(new Column(
                    "multistart BFGS",
                    miss,
                    (problem, seed) -> CountedProblem.evaluations(problem, budget, new MultistartBfgs(seed))));
        }
        if (workers > 0) {
            columns.add(new Column(
                    "default, waves on " + workers + " workers",
                    miss / workers,
                    (problem, seed) -> Effort.of(problem, workers, budget).waves()));
        }
        return columns;
    }

    private void report(Suite suite, Markdown report) {
        List<Column> columns = columns();
        report.heading("Evaluations to 0.01% error: median of " + seeds + " variants, and how many were solved");
        List<String> titles = new ArrayList<>(List.of("problem", "n"));
        columns.forEach(column -> titles.add(column.title()));
        report.table(titles);
        List<KnownProblem> problems = suite.problems();
        double[] logSums = new double[columns.size()];
        for (KnownProblem problem : problems) {
            List<String> cells = new ArrayList<>(List.of(problem.name(), Integer.toString(problem.n())));
            for (int i = 0; i < columns.size(); i++) {
                Column column = columns.get(i);
                double[] efforts = IntStream.range(0, seeds)
                        .mapToDouble(seed -> column.effort().applyAsDouble(problem.variant(seed), seed))
                        .sorted()
                        .toArray();
                long solved = Arrays.stream(efforts)
                        .filter(effort -> effort < Goal.NEVER)
                        .count();
                cells.add(Goal.cell(efforts[seeds / 2]) + " (" + solved + ")");
                logSums[i] += Arrays.stream(efforts)
                        .map(effort -> Math.log(Math.min(effort, column.miss())))
                        .sum();
            }
            report.row(cells);
        }
        List<String> means = new ArrayList<>(List.of("geometric mean; a miss counts as twice the budget", ""));
        Arrays.stream(logSums).forEach(sum -> means.add(Markdown.number(Math.exp(sum / seeds / problems.size()))));
        report.row(means);
    }

    private static void reportLarge(Markdown report) {
        report.heading("The clustering objective, with " + EVALUATIONS_PER_CENTRE + " evaluations for each centre");
        report.table(List.of("values", "% above the optimum", "the same, given only the objective's square root"));
        for (int k : new int[] {20, 50, 200}) {
            for (boolean logNormal : new boolean[] {false, true}) {
                KnownProblem problem = LargeProblems.clustering(logNormal, k);
                long evaluations = (long) EVALUATIONS_PER_CENTRE * k;
                double plain = Effort.of(problem, 1, evaluations).value();
                double root = Effort.of(LargeProblems.squareRoot(problem), 1, evaluations)
                        .value();
                report.row(List.of(
                        problem.name(),
                        Markdown.number(100 * (plain / problem.best() - 1)),
                        Markdown.number(100 * (root * root / problem.best() - 1))));
            }
        }
        report.table(List.of("problem", "evaluations to 1e-4"));
        for (int n : new int[] {200, 1000}) {
            KnownProblem problem = LargeProblems.targets(n);
            report.row(List.of(
                    problem.name(),
                    Goal.cell(Effort.of(problem, 1, (long) EVALUATIONS_PER_TARGET * n)
                            .evaluations())));
        }
    }
}
