package io.github.symdirect.bench.solutions;

import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Markdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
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
    private static final int EVALUATIONS_PER_CENTER = 2000;
    private static final int EVALUATIONS_PER_TARGET = 50;

    /** {@code effort} takes a problem's number and the seed of a variant; {@code miss} is what a miss counts for in a mean. */
    private record Column(String title, double miss, ToDoubleBiFunction<Integer, Integer> effort) {}

    private interface Solver {
        Effort solve(int problem, int seed, int batch);
    }

    @Parameters(paramLabel = "SUITE", description = "Any of: ${COMPLETION-CANDIDATES}.")
    List<Suite> suites = List.of(Suite.HEADLINE);

    @Option(names = "--large", description = "Run the problems with many variables in place of the suites.")
    boolean large;

    @Option(
            names = "--constrained",
            description = "Run the problems with constraints or integers in place of the suites.")
    boolean constrained;

    @Option(names = "--gkls", description = "Run the eight classes of GKLS functions in place of the suites.")
    boolean gkls;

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
        } else if (gkls) {
            GklsTable.report(budget, report);
        } else if (constrained) {
            reportConstrained(report);
        } else {
            suites.forEach(suite -> report(suite, report));
        }
    }

    private void report(Suite suite, Markdown report) {
        List<KnownProblem> problems = suite.problems();
        List<Column> columns =
                ourColumns((row, seed, batch) -> Effort.of(problems.get(row).variant(seed), batch, budget));
        if (!noPeers) {
            columns.add(1, peerColumn("CMA-ES with restarts", problems, RestartCmaEs::new));
            columns.add(2, peerColumn("multistart BFGS", problems, MultistartBfgs::new));
        }
        table(
                problems.stream()
                        .map(problem -> List.of(problem.name(), "" + problem.n()))
                        .toList(),
                columns,
                report);
    }

    private void reportConstrained(Markdown report) {
        List<Column> columns = ourColumns((row, seed, batch) -> {
            ConstrainedProblem problem = ConstrainedProblems.all(seed).get(row);
            return Effort.of(problem.variant(seed), problem.best(), batch, budget);
        });
        columns.add(new Column("f undefined where a constraint fails", 2.0 * (double) budget, (row, seed) -> {
            ConstrainedProblem problem = ConstrainedProblems.all(seed).get(row).barred();
            return Effort.of(problem.variant(seed), problem.best(), 1, budget).evaluations();
        }));
        table(
                ConstrainedProblems.all(0).stream()
                        .map(problem -> List.of(problem.name(), "" + problem.lower().length))
                        .toList(),
                columns,
                report);
    }

    private List<Column> ourColumns(Solver solver) {
        double miss = 2.0 * (double) budget;
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(
                "default", miss, (row, seed) -> solver.solve(row, seed, 1).evaluations()));
        if (workers > 0) {
            columns.add(new Column(
                    "default, waves on " + workers + " workers",
                    miss / workers,
                    (row, seed) -> solver.solve(row, seed, workers).waves()));
        }
        return columns;
    }

    private Column peerColumn(String title, List<KnownProblem> problems, IntFunction<Consumer<CountedProblem>> peer) {
        return new Column(
                title,
                2.0 * (double) budget,
                (row, seed) -> CountedProblem.evaluations(problems.get(row).variant(seed), budget, peer.apply(seed)));
    }

    /** {@code problems} holds each problem's name and number of variables. */
    private void table(List<List<String>> problems, List<Column> columns, Markdown report) {
        report.heading("Evaluations to 0.01% error: median of " + seeds + " variants, and how many were solved");
        List<String> titles = new ArrayList<>(List.of("problem", "n"));
        columns.forEach(column -> titles.add(column.title()));
        report.table(titles);
        double[] logSums = new double[columns.size()];
        for (int row = 0; row < problems.size(); row++) {
            int problem = row;
            List<String> cells = new ArrayList<>(problems.get(row));
            for (int i = 0; i < columns.size(); i++) {
                Column column = columns.get(i);
                double[] efforts = IntStream.range(0, seeds)
                        .mapToDouble(seed -> column.effort().applyAsDouble(problem, seed))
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

    private void reportLarge(Markdown report) {
        report.heading("The clustering objective, with " + EVALUATIONS_PER_CENTER + " evaluations for each center");
        report.table(List.of("values", "% above the optimum", "the same, given only the objective's square root"));
        for (int k : new int[] {20, 50, 200}) {
            for (boolean logNormal : new boolean[] {false, true}) {
                KnownProblem problem = LargeProblems.clustering(logNormal, k);
                long evaluations = (long) EVALUATIONS_PER_CENTER * k;
                double plain = Effort.of(problem, 1, evaluations).value();
                double root = Effort.of(LargeProblems.squareRoot(problem), 1, evaluations)
                        .value();
                report.row(List.of(
                        problem.name(),
                        Markdown.number(100 * (plain / problem.best() - 1)),
                        Markdown.number(100 * (root * root / problem.best() - 1))));
            }
        }
        report.table(List.of("problem", "evaluations to 0.01%", "the same without symmetry"));
        for (int n : new int[] {7, 15, 30}) {
            KnownProblem problem = LargeProblems.chords(n);
            report.row(List.of(
                    problem.name(),
                    Goal.cell(Effort.of(problem, 1, budget).evaluations()),
                    Goal.cell(Effort.of(problem.withoutSymmetry(), 1, budget).evaluations())));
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
