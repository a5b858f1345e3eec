package io.github.symdirect.bench.solutions;

import io.github.symdirect.Options;
import io.github.symdirect.Preset;
import io.github.symdirect.Problem;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.bench.common.Markdown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** {@code bench solutions --gkls}: the usual comparison of DIRECT methods. */
final class GklsTable {
    private static final int FUNCTIONS = 100;

    /** Within wide bounds, the wells are small and lie close to the paraboloid's vertex. */
    private static final double WIDE = 5;

    private record Column(String title, Options.Builder options, double bound) {}

    private GklsTable() {}

    static void report(long budget, Markdown report) {
        List<Column> columns = List.of(
                new Column("jones", Options.builder().preset(Preset.JONES), 1),
                new Column("default", Options.builder(), 1),
                new Column("default without local search", Options.builder().localSearch(false), 1),
                new Column("default within ±" + Markdown.number(WIDE), Options.builder(), WIDE));
        report.heading("GKLS: mean evaluations over " + FUNCTIONS + " functions; a miss counts as the budget");
        List<String> titles = new ArrayList<>(List.of("n, distance, radius"));
        columns.forEach(column -> titles.add(column.title()));
        report.table(titles);
        double[] logSums = new double[columns.size()];
        for (Gkls.Family family : Gkls.FAMILIES) {
            List<String> cells =
                    new ArrayList<>(List.of(family.n() + ", " + family.distance() + ", " + family.radius()));
            for (int i = 0; i < logSums.length; i++) {
                Column column = columns.get(i);
                double mean =
                        meanEvaluations(family, column.bound(), column.options().maxEvaluations(budget));
                logSums[i] += Math.log(mean);
                cells.add(Markdown.number(mean));
            }
            report.row(cells);
        }
        List<String> means = new ArrayList<>(List.of("geometric mean"));
        Arrays.stream(logSums).forEach(sum -> means.add(Markdown.number(Math.exp(sum / Gkls.FAMILIES.size()))));
        report.row(means);
    }

    /** Returns the mean number of evaluations up to the first that solves a function of the class. */
    static double meanEvaluations(Gkls.Family family, double bound, Options.Builder options) {
        return IntStream.range(0, FUNCTIONS)
                .mapToLong(number -> evaluations(new Gkls(family, number), family.n(), bound, options))
                .average()
                .orElseThrow();
    }

    private static long evaluations(Gkls function, int n, double bound, Options.Builder options) {
        boolean[] solved = {false};
        long[] evaluations = {0};
        Problem problem = Problem.builder(n)
                .bounds(-bound, bound)
                .symmetry(Symmetry.none())
                .objective(x -> {
                    evaluations[0] += solved[0] ? 0 : 1;
                    solved[0] |= function.isSolvedAt(x);
                    return function.applyAsDouble(x);
                })
                .build();
        SymDirect.minimize(problem, options.listener(progress -> !solved[0]).build());
        return evaluations[0];
    }
}
