package io.github.symdirect.cli.cluster;

import io.github.symdirect.cluster.ClusterOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code cluster} that restrict the clusters. */
final class RestrictionOptions {
    @Option(
            names = "--min-cluster-size",
            paramLabel = "N",
            description = "Give every cluster at least N rows. Without -k, take the best k for that.")
    @Nullable
    Integer minSize;

    @Option(names = "--fix-center", paramLabel = "V", description = "Make V one of the centers. Repeatable.")
    List<Double> centers = new ArrayList<>();

    @Option(names = "--fix-break", paramLabel = "V", description = "Make V one of the breaks. Repeatable.")
    List<Double> breaks = new ArrayList<>();

    @Option(
            names = "--isolate",
            paramLabel = "V",
            description = "Make the rows equal to V one cluster; under --log, V may be 0. Repeatable.")
    List<Double> isolated = new ArrayList<>();

    @Option(names = "--break-step", paramLabel = "S", description = "Make every break a multiple of S.")
    @Nullable
    Double step;

    boolean any() {
        return minSize != null || step != null || !centers.isEmpty() || !breaks.isEmpty() || !isolated.isEmpty();
    }

    /** Returns whether a break is fixed, or a multiple of the step. */
    boolean dictates(double value) {
        return step != null || breaks.contains(value);
    }

    /** Returns the values to isolate that are not among these. */
    List<Double> isolatedBeyond(double[] values) {
        return isolated.stream()
                .filter(wanted -> Arrays.stream(values).noneMatch(value -> value == wanted))
                .toList();
    }

    void applyTo(ClusterOptions.Builder builder, List<Double> notIsolated) {
        centers.forEach(builder::fixCenter);
        breaks.forEach(builder::fixBreak);
        isolated.stream().filter(value -> !notIsolated.contains(value)).forEach(builder::isolate);
        if (minSize != null) {
            builder.minClusterSize(minSize);
        }
        if (step != null) {
            builder.breakStep(step);
        }
    }
}
