package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.cluster.Solutions.Solved;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cluster.Candidate;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Criterion;
import io.github.symdirect.cluster.Method;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the user should know about the results, beyond their figures. */
final class Warnings {
    /** Of one kind of warning, so many are shown and the rest are counted. */
    private static final int MAX_SHOWN = 5;

    private final Terminal terminal;
    private final SolveOptions options;
    private final List<Solved> solved;

    Warnings(Terminal terminal, SolveOptions options, List<Solved> solved) {
        this.terminal = terminal;
        this.options = options;
        this.solved = solved;
    }

    static void ofMissing(Terminal terminal, long count) {
        if (count > 0) {
            terminal.warn("skipped " + Wording.count(count, "missing value"));
        }
    }

    void print() {
        ofMissing(
                terminal,
                solved.stream().mapToLong(each -> each.clusters().skipped()).sum());
        ofEach(Warnings::notIsolated, "lack a value of --isolate");
        SolveOptions.Counts counts = options.counts;
        if (counts != null) {
            ofEach(each -> tooFewValues(each.clusters(), counts.min()), "have fewer distinct values than k");
        }
        if (counts != null && counts.chooses()) {
            ofEach(each -> doubtfulChoice(each.clusters(), counts), "may need a larger k");
            ofEach(this::decidedByWeights, "have a k that depends on the scale of the weights");
        }
        if (options.hasBudget()
                && solved.stream().anyMatch(each -> each.clusters().method() == Method.EXACT)) {
            terminal.warn("the exact method runs to its end; --max-evals and --time-limit bound --method symdirect");
        }
    }

    private void ofEach(Function<Solved, @Nullable String> warning, String ofTheRest) {
        int count = 0;
        for (Solved each : solved) {
            String text = warning.apply(each);
            if (text != null && ++count <= MAX_SHOWN) {
                terminal.warn(each.problem().subject() + text);
            }
        }
        if (count > MAX_SHOWN) {
            boolean grouped = solved.get(0).problem().groupName() != null;
            terminal.warn((count - MAX_SHOWN) + (grouped ? " more groups " : " more columns ") + ofTheRest);
        }
    }

    private static @Nullable String notIsolated(Solved solved) {
        List<String> values = solved.notIsolated().stream().map(Numbers::exact).toList();
        return values.isEmpty()
                ? null
                : "no row equals " + String.join(" or ", values) + ", so it is solved without that --isolate";
    }

    private static @Nullable String tooFewValues(Clusters clusters, int wanted) {
        return clusters.k() < wanted
                ? "k = " + wanted + " is above the number of distinct values, so k is " + clusters.k()
                : null;
    }

    private @Nullable String doubtfulChoice(Clusters clusters, SolveOptions.Counts counts) {
        double fit = options.wantedFit();
        if (fit > 0) {
            return clusters.goodnessOfVarianceFit() < fit - 1e-12
                    ? "no k of the range reaches a goodness of variance fit of " + Numbers.exact(fit) + "; the best is "
                            + Numbers.rounded(clusters.goodnessOfVarianceFit(), 6) + ", at k = " + clusters.k()
                            + "; raise the range's maximum"
                    : null;
        }
        return clusters.k() == counts.max() && counts.min() < counts.max()
                ? "the chosen k = " + clusters.k() + " is the largest of the range, so a larger one may score better;"
                        + " raise the range's maximum, or choose by fit with --choose gvf:0.9"
                : null;
    }

    /** The BIC takes the total weight for the number of observations, so the weights' unit can decide its choice. */
    private @Nullable String decidedByWeights(Solved solved) {
        double[] weights = solved.problem().weights();
        if (weights == null || !options.criterion().equals(Criterion.bic())) {
            return null;
        }
        WeightScale scale = WeightScale.of(solved.problem().values(), weights);
        if (scale.suitsBic()) {
            return null;
        }
        int best = solved.clusters().k();
        double highest = Double.NEGATIVE_INFINITY;
        for (Candidate candidate : solved.clusters().candidates()) {
            double bic = scale.bicAtMeanOne(candidate);
            best = bic > highest ? candidate.k() : best;
            highest = Math.max(highest, bic);
        }
        return best == solved.clusters().k()
                ? null
                : "the weights do not look like counts, but the BIC takes them for counts, and that decides k: it is "
                        + solved.clusters().k() + " with these weights, and " + best + " if they are scaled to a mean"
                        + " of 1; scale them, or use --choose silhouette or gvf:0.9";
    }
}
