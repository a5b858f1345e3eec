package io.github.symdirect.bench.scaling;

import io.github.symdirect.Options;
import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.SymDirect;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.solutions.KnownProblem;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** The time to a solution when evaluations take log-normal times with σ = 1 and mean 1, on a simulated clock. */
final class UnevenTimes {
    /** The batches that are compared, as multiples of the workers. 0 stands for none. */
    private static final int[] BATCHES_PER_WORKER = {0, 1, 4};

    /** When a run ended, and the share of the workers' time that went to evaluations. */
    record Timing(double time, double busy, boolean solved) {}

    private UnevenTimes() {}

    static void report(List<KnownProblem> problems, int workers, int seeds, long budget, Markdown report) {
        report.heading("minimize: simulated time to 0.01% error on " + workers + " workers with uneven evaluations");
        report.paragraph("The unit is the mean time of an evaluation. A cell is the geometric mean of " + seeds
                + " variants, with how busy the workers are. A miss counts as twice the time of its run.");
        List<String> titles = new ArrayList<>(List.of("problem"));
        Arrays.stream(BATCHES_PER_WORKER).forEach(i -> titles.add(i == 0 ? "no batch" : "batch " + i * workers));
        titles.add("asynchronous");
        report.table(titles);
        List<List<Timing>> columns = new ArrayList<>();
        titles.stream().skip(1).forEach(title -> columns.add(new ArrayList<>()));
        for (KnownProblem problem : problems) {
            for (int seed = 0; seed < seeds; seed++) {
                KnownProblem variant = problem.variant(seed);
                for (int i = 0; i < BATCHES_PER_WORKER.length; i++) {
                    int batch = Math.max(1, BATCHES_PER_WORKER[i] * workers);
                    columns.get(i).add(inRounds(variant, workers, batch, budget, times(seed)));
                }
                columns.get(BATCHES_PER_WORKER.length).add(asynchronous(variant, workers, budget, times(seed)));
            }
            report.row(cells(problem.name(), columns, seeds));
        }
        report.row(cells("geometric mean", columns, seeds * problems.size()));
    }

    /** Each point of a round goes to the worker that is free first, and the round ends with its last. */
    static Timing inRounds(KnownProblem problem, int workers, int batch, long budget, DoubleSupplier times) {
        double[] clock = {0};
        double[] work = {0};
        long[] evaluations = {0};
        Options.Builder options = Options.builder().batch(batch).listener(progress -> {
            double[] freeAt = new double[workers];
            for (; evaluations[0] < progress.evaluations(); evaluations[0]++) {
                double time = times.getAsDouble();
                work[0] += time;
                freeAt[0] += time;
                Arrays.sort(freeAt);
            }
            clock[0] += freeAt[workers - 1];
            return true;
        });
        boolean solved = solves(problem, options, budget);
        return new Timing(clock[0], work[0] / workers / clock[0], solved);
    }

    /** The time includes the evaluations that are still under way when the answer is found. */
    static Timing asynchronous(KnownProblem problem, int workers, long budget, DoubleSupplier times) {
        SimulatedClock clock = new SimulatedClock(workers, times);
        try (ForkJoinWorkers threads = ForkJoinWorkers.ofThreads(workers + 1)) {
            KnownProblem slow = problem.withObjective(x -> {
                double value = problem.f().applyAsDouble(x);
                clock.spendEvaluation();
                return value;
            });
            boolean solved = solves(slow, Options.builder().asynchronous().workers(threads), budget);
            return new Timing(clock.now(), clock.work() / workers / clock.now(), solved);
        }
    }

    static DoubleSupplier times(int seed) {
        Random random = new Random(seed);
        return () -> Math.exp(random.nextGaussian() - 0.5);
    }

    private static boolean solves(KnownProblem problem, Options.Builder options, long budget) {
        Result result = SymDirect.minimize(
                problem.builder().objective(problem.f()).build(),
                options.maxEvaluations(budget).target(problem.best()).build());
        return result.stop() == StopReason.TARGET;
    }

    private static List<String> cells(String title, List<List<Timing>> columns, int last) {
        List<String> cells = new ArrayList<>(List.of(title));
        for (List<Timing> column : columns) {
            double logTime = 0;
            double busy = 0;
            for (Timing timing : column.subList(column.size() - last, column.size())) {
                logTime += Math.log(timing.solved() ? timing.time() : 2 * timing.time()) / last;
                busy += timing.busy() / last;
            }
            cells.add(Markdown.number(Math.exp(logTime)) + " (" + Math.round(100 * busy) + "%)");
        }
        return cells;
    }
}
