package io.github.symdirect.bench.scaling;

import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Markdown;
import io.github.symdirect.bench.solutions.Effort;
import io.github.symdirect.bench.solutions.KnownProblem;
import io.github.symdirect.bench.solutions.Suite;
import java.util.ArrayList;
import java.util.List;

/** How much sooner more workers give the answer when the objective is so costly that only its waves take time. */
final class TimeToSolution {
    private TimeToSolution() {}

    /** Reports the waves for each count of workers, of which the first is 1. */
    static void report(List<Integer> workerCounts, long budget, Markdown report) {
        report.heading("minimize: waves of evaluations to 0.01% error, with a batch of one point for each worker");
        List<String> titles = new ArrayList<>(List.of("problem"));
        workerCounts.forEach(count -> titles.add(count == 1 ? "1 worker" : count + " workers (speed-up)"));
        report.table(titles);
        for (KnownProblem problem : Suite.HEADLINE.problems()) {
            double alone = Effort.of(problem, 1, budget).waves();
            List<String> cells = new ArrayList<>(List.of(problem.name(), Goal.cell(alone)));
            for (int count : workerCounts.subList(1, workerCounts.size())) {
                double waves = Effort.of(problem, count, budget).waves();
                boolean comparable = Math.max(alone, waves) < Goal.NEVER;
                cells.add(Goal.cell(waves) + (comparable ? " (" + Markdown.number(alone / waves) + ")" : ""));
            }
            report.row(cells);
        }
    }
}
