package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Decimal;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cluster.Candidate;
import io.github.symdirect.cluster.Clusters;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** One result as text for a person. */
final class ClusterTable {
    private static final int DIGITS = 6;
    private static final int MORE_DIGITS = 10;
    private static final int ALL_DIGITS = 17;

    /** A break of up to so many digits is a round number, or was given by the user, and is shown whole. */
    private static final int ROUND_DIGITS = 12;

    private record Column(String title, IntFunction<String> cell) {}

    private final Clusters clusters;
    private final SolveOptions options;
    private final boolean weighted;
    private final double[] centers;
    private final double[] minima;
    private final double[] maxima;

    ClusterTable(Clusters clusters, SolveOptions options, boolean weighted) {
        this.clusters = clusters;
        this.options = options;
        this.weighted = weighted;
        centers = clusters.centers();
        minima = clusters.minima();
        maxima = clusters.maxima();
    }

    void print(String title, PrintWriter out) {
        out.print(
                title + ": " + Wording.count(clusters.n(), "value") + " in " + Wording.count(clusters.k(), "cluster"));
        out.print(clusters.skipped() > 0 ? ", " + clusters.skipped() + " missing skipped\n\n" : "\n\n");
        printAligned(clusterColumns(), clusters.k(), out);
        if (!clusters.candidates().isEmpty()) {
            out.print('\n');
            printAligned(candidateColumns(), clusters.candidates().size(), out);
        }
        out.print("\nobjective " + Numbers.rounded(clusters.objective(), MORE_DIGITS));
        out.print(" (distance " + clusters.distance().name() + (options.log ? " on ln x" : ""));
        out.print(", method " + clusters.method());
        if (clusters.evaluations() > 0) {
            out.print(", " + Wording.count(clusters.evaluations(), "evaluation"));
        }
        String optimal = options.restrictions.any() ? ", optimal under the restrictions" : ", optimal";
        out.print((clusters.optimal() ? optimal : "") + ")\n");
        if (clusters.optimum().isPresent()) {
            out.print("optimum " + Numbers.rounded(clusters.optimum().getAsDouble(), MORE_DIGITS));
            out.print(", gap " + Numbers.rounded(100 * clusters.gap().orElseThrow(), 3) + "%\n");
        }
        out.print("goodness of variance fit " + Numbers.rounded(clusters.goodnessOfVarianceFit(), DIGITS) + "\n");
    }

    private List<Column> clusterColumns() {
        double[] breaks = clusters.breaks();
        double[] weights = clusters.weights();
        double[] costs = clusters.costs();
        long[] sizes = clusters.sizes();
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("cluster", String::valueOf));
        columns.add(new Column("center", i -> Numbers.rounded(centers[i], digits(i))));
        columns.add(new Column(
                "min", i -> sizes[i] == 0 ? "-" : limit(minima[i], i, breaks).toString()));
        columns.add(new Column(
                "max", i -> sizes[i] == 0 ? "-" : limit(maxima[i], i, breaks).toString()));
        columns.add(new Column("size", i -> String.valueOf(sizes[i])));
        if (weighted) {
            columns.add(new Column("weight", i -> Numbers.rounded(weights[i], DIGITS)));
        }
        columns.add(new Column("cost", i -> Numbers.rounded(costs[i], DIGITS)));
        columns.add(new Column("break", i -> i < breaks.length ? breakText(i, breaks) : ""));
        return columns;
    }

    private List<Column> candidateColumns() {
        List<Candidate> candidates = clusters.candidates();
        double[] scores = clusters.scores();
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("k", i -> String.valueOf(candidates.get(i).k())));
        columns.add(
                new Column("objective", i -> Numbers.rounded(candidates.get(i).objective(), MORE_DIGITS)));
        columns.add(new Column(options.scoreName(), i -> Numbers.rounded(scores[i], DIGITS + 1)));
        columns.add(new Column("", i -> candidates.get(i).k() == clusters.k() ? "chosen" : ""));
        return columns;
    }

    /** A cluster of one value, or of none, must still differ from its neighbours. */
    private int digits(int cluster) {
        if (minima[cluster] < maxima[cluster]) {
            return digitsToResolve(minima[cluster], maxima[cluster]);
        }
        double below = centers[Math.max(0, cluster - 1)];
        return Math.max(MORE_DIGITS, digitsToResolve(below, centers[Math.min(centers.length - 1, cluster + 1)]));
    }

    /** A narrow cluster far from zero needs more digits to show where its center lies. */
    private static int digitsToResolve(double min, double max) {
        double needed = min == max ? ALL_DIGITS : 3 + Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min));
        return (int) Math.max(DIGITS, Math.min(ALL_DIGITS, Math.ceil(needed)));
    }

    /** Rounds a cluster's lowest or highest value, unless the rounded one would belong to another cluster. */
    private Decimal limit(double limit, int cluster, double[] breaks) {
        Decimal exact = Decimal.of(limit);
        Decimal rounded = exact.round(Math.max(digits(cluster), MORE_DIGITS));
        return Clusters.label(breaks, rounded.toDouble()) == cluster ? rounded : exact;
    }

    /**
     * Cuts a break off downwards, with more decimals than the values beside it are shown with. No number with as few
     * decimals then lies between the shown break and the true one, so both give it the same cluster.
     */
    private String breakText(int cluster, double[] breaks) {
        double exact = breaks[cluster];
        Decimal number = Decimal.of(exact);
        if (number.precision() <= ROUND_DIGITS || options.restrictions.dictates(exact)) {
            return number.toString();
        }
        int beside = Math.max(
                limit(maxima[cluster], cluster, breaks).decimals(),
                limit(minima[cluster + 1], cluster + 1, breaks).decimals());
        int kept = Math.max(Math.max(0, beside) + 2, DIGITS - number.precision() + number.decimals());
        double shown = number.floor(kept).toDouble();
        return shown < maxima[cluster] ? number.toString() : Numbers.exact(shown);
    }

    /** Each column is kept as one text with a line for each cell, since there can be millions of rows. */
    private static void printAligned(List<Column> columns, int rows, PrintWriter out) {
        StringBuilder[] texts = new StringBuilder[columns.size()];
        int[] widths = new int[texts.length];
        for (int column = 0; column < texts.length; column++) {
            texts[column] = new StringBuilder();
            for (int row = -1; row < rows; row++) {
                String cell = row < 0
                        ? columns.get(column).title()
                        : columns.get(column).cell().apply(row);
                widths[column] = Math.max(widths[column], cell.length());
                texts[column].append(cell).append('\n');
            }
        }
        int[] starts = new int[texts.length];
        for (int row = -1; row < rows; row++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < texts.length; column++) {
                int end = texts[column].indexOf("\n", starts[column]);
                line.append(" ".repeat(widths[column] - (end - starts[column]) + (column == 0 ? 0 : 2)));
                line.append(texts[column], starts[column], end);
                starts[column] = end + 1;
            }
            out.print(line.toString().stripTrailing() + "\n");
        }
    }
}
