package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cluster.Candidate;
import io.github.symdirect.cluster.Clusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One result as text for a person. */
final class ClusterTable {
    private static final int DIGITS = 6;
    private static final int MORE_DIGITS = 10;
    private static final int ALL_DIGITS = 17;

    private ClusterTable() {}

    static String text(String title, Clusters clusters, boolean weighted) {
        StringBuilder text = new StringBuilder();
        text.append(title)
                .append(": ")
                .append(Wording.count(clusters.n(), "value"))
                .append(" in ")
                .append(Wording.count(clusters.k(), "cluster"));
        if (clusters.skipped() > 0) {
            text.append(", ").append(clusters.skipped()).append(" missing skipped");
        }
        text.append("\n\n").append(aligned(clusterRows(clusters, weighted)));
        if (!clusters.candidates().isEmpty()) {
            text.append('\n').append(aligned(candidateRows(clusters)));
        }
        text.append("\nobjective ").append(Numbers.rounded(clusters.objective(), MORE_DIGITS));
        text.append(" (distance ")
                .append(clusters.distance().name())
                .append(", method ")
                .append(clusters.method());
        if (clusters.evaluations() > 0) {
            text.append(", ").append(Wording.count(clusters.evaluations(), "evaluation"));
        }
        text.append(clusters.optimal() ? ", optimal)\n" : ")\n");
        if (clusters.optimum().isPresent()) {
            text.append("optimum ").append(Numbers.rounded(clusters.optimum().getAsDouble(), MORE_DIGITS));
            text.append(", gap ")
                    .append(Numbers.rounded(100 * clusters.gap().orElseThrow(), 3))
                    .append("%\n");
        }
        text.append("goodness of variance fit ").append(Numbers.rounded(clusters.goodnessOfVarianceFit(), DIGITS));
        return text.append('\n').toString();
    }

    private static List<List<String>> clusterRows(Clusters clusters, boolean weighted) {
        double[] centers = clusters.centers();
        double[] minima = clusters.minima();
        double[] maxima = clusters.maxima();
        double[] breaks = clusters.breaks();
        double[] weights = clusters.weights();
        double[] costs = clusters.costs();
        long[] sizes = clusters.sizes();
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("cluster", "centre", "min", "max", "size", "weight", "cost", "break")));
        for (int i = 0; i < clusters.k(); i++) {
            // A cluster of one value must still differ from its neighbours.
            int digits = minima[i] < maxima[i]
                    ? digitsToResolve(minima[i], maxima[i])
                    : Math.max(
                            MORE_DIGITS,
                            digitsToResolve(centers[Math.max(0, i - 1)], centers[Math.min(breaks.length, i + 1)]));
            rows.add(new ArrayList<>(List.of(
                    String.valueOf(i),
                    Numbers.rounded(centers[i], digits),
                    Numbers.rounded(minima[i], Math.max(digits, MORE_DIGITS)),
                    Numbers.rounded(maxima[i], Math.max(digits, MORE_DIGITS)),
                    String.valueOf(sizes[i]),
                    Numbers.rounded(weights[i], DIGITS),
                    Numbers.rounded(costs[i], DIGITS),
                    i < breaks.length ? breakText(breaks[i], maxima[i], minima[i + 1]) : "")));
        }
        if (!weighted) {
            int weightColumn = rows.get(0).indexOf("weight");
            rows.forEach(row -> row.remove(weightColumn));
        }
        return rows;
    }

    private static List<List<String>> candidateRows(Clusters clusters) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("k", "objective", "BIC", ""));
        for (Candidate candidate : clusters.candidates()) {
            rows.add(List.of(
                    String.valueOf(candidate.k()),
                    Numbers.rounded(candidate.objective(), MORE_DIGITS),
                    Numbers.rounded(candidate.bic(), DIGITS + 1),
                    candidate.k() == clusters.k() ? "chosen" : ""));
        }
        return rows;
    }

    /** A narrow cluster far from zero needs more digits to show where its centre lies. */
    private static int digitsToResolve(double min, double max) {
        double needed = min == max ? ALL_DIGITS : 3 + Math.log10(Math.max(Math.abs(min), Math.abs(max)) / (max - min));
        return (int) Math.max(DIGITS, Math.min(ALL_DIGITS, Math.ceil(needed)));
    }

    /** Rounds a break only as far as it still parts the same values. */
    private static String breakText(double exact, double below, double above) {
        for (int digits = DIGITS; digits < ALL_DIGITS; digits++) {
            String text = Numbers.rounded(exact, digits);
            double rounded = Double.parseDouble(text);
            if (below <= rounded && rounded < above) {
                return text;
            }
        }
        return Numbers.exact(exact);
    }

    private static String aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(" ".repeat(widths[column] - cell.length() + (column == 0 ? 0 : 2)))
                        .append(cell);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
