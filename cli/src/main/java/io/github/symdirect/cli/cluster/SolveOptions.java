package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.CountConverter;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Criterion;
import io.github.symdirect.cluster.Distance;
import io.github.symdirect.cluster.Method;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code cluster} that go to the library. */
final class SolveOptions {
    /** The numbers of clusters to try; {@code chooses} says whether they were given as a range. */
    record Counts(int min, int max, boolean chooses) {
        /** Picocli calls this in every run, and the JVM takes 10 ms to generate a record's own method. */
        @Override
        public String toString() {
            return chooses ? min + ".." + max : String.valueOf(min);
        }
    }

    @Option(
            names = "-k",
            paramLabel = "K|MIN..MAX",
            converter = CountsConverter.class,
            description = "The number of clusters, or a range to choose from.")
    @Nullable
    Counts counts;

    @Option(
            names = "--choose",
            paramLabel = "RULE",
            completionCandidates = CriterionNames.class,
            description =
                    "The rule for a range of k: bic (default), silhouette, or gvf:0.9 for the smallest k with that fit.")
    @Nullable
    String choose;

    @Mixin
    RestrictionOptions restrictions = new RestrictionOptions();

    @Option(names = "--log", description = "Cluster ln x. Centers, ranges and breaks stay in the data's units.")
    boolean log;

    @Option(
            names = "--distance",
            paramLabel = "NAME",
            completionCandidates = DistanceNames.class,
            description = "l2 (default), l1, kl, itakura-saito, huber:D or capped:D.")
    String distance = "l2";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "auto (default: exact where possible), symdirect or exact.")
    Method method = Method.AUTO;

    @Option(names = "--certify", description = "Also find the optimum, and state the gap to it.")
    boolean certify;

    @Option(
            names = "--max-evals",
            paramLabel = "N",
            converter = CountConverter.class,
            description = "Cap SymDIRECT's evaluations for each problem.")
    @Nullable
    Long maxEvaluations;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Cap SymDIRECT's time for each problem, as in 30s.")
    @Nullable
    Duration timeLimit;

    ClusterOptions build(Workers workers) {
        return build(workers, List.of());
    }

    /** Leaves out some of the values of {@code --isolate}. */
    ClusterOptions build(Workers workers, List<Double> notIsolated) {
        ClusterOptions.Builder builder = ClusterOptions.builder()
                .distance(Distance.parse(distance))
                .method(method)
                .certify(certify)
                .log(log)
                .workers(workers);
        restrictions.applyTo(builder, notIsolated);
        if (counts != null && counts.chooses()) {
            builder.kRange(counts.min(), counts.max());
        } else if (counts != null) {
            builder.k(counts.min());
        } else if (restrictions.minSize == null) {
            throw new IllegalArgumentException(
                    "the option '-k' is missing; give -k K, -k MIN..MAX or --min-cluster-size N");
        }
        if (choose != null) {
            builder.choose(criterion());
        }
        if (maxEvaluations != null) {
            builder.maxEvaluations(maxEvaluations);
        }
        if (timeLimit != null) {
            builder.timeLimit(timeLimit);
        }
        return builder.build();
    }

    Criterion criterion() {
        return choose == null ? Criterion.bic() : Criterion.parse(choose);
    }

    /** Returns F of --choose gvf:F, or 0 under another rule. */
    double wantedFit() {
        String[] parts = criterion().toString().split(":", 2);
        return parts.length == 2 ? Double.parseDouble(parts[1]) : 0;
    }

    /** Returns what tables and charts call the score by which k is chosen. */
    String scoreName() {
        return wantedFit() > 0 ? "GVF" : criterion().equals(Criterion.bic()) ? "BIC" : "silhouette";
    }

    boolean hasBudget() {
        return maxEvaluations != null || timeLimit != null;
    }

    static final class CountsConverter implements ITypeConverter<Counts> {
        @Override
        public Counts convert(String text) {
            String[] ends = text.split("\\.\\.", 2);
            try {
                return new Counts(
                        Integer.parseInt(ends[0].strip()),
                        Integer.parseInt(ends[ends.length - 1].strip()),
                        ends.length == 2);
            } catch (NumberFormatException e) {
                throw new TypeConversionException(
                        "-k must be a whole number such as 7, or a range such as 2..9, but is '" + text + "'");
            }
        }
    }

    static final class CriterionNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("bic", "silhouette", "gvf:").iterator();
        }
    }

    static final class DistanceNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("l2", "l1", "kl", "itakura-saito", "huber:", "capped:")
                    .iterator();
        }
    }
}
