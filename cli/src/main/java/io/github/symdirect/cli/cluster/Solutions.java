package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Groups;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** The outcome of every problem in a data set: of the one, or of each group. */
final class Solutions {
    /** A problem's clusters; {@code name} is null if the data has no groups. */
    record Solved(int group, @Nullable String name, Clusters clusters) {}

    private final List<Solved> solved = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();
    private final int count;
    private int exitCode = ExitCode.OK;

    private Solutions(Input input, @Nullable Groups groups, List<Outcome> outcomes) {
        count = outcomes.size();
        List<Input.Cell> badCells = new ArrayList<>();
        for (int group = 0; group < count; group++) {
            if (outcomes.get(group).failure() instanceof InvalidValueException e) {
                badCells.add(new Input.Cell(groups == null ? e.index() : groups.row(group, e.index()), e.isWeight()));
            }
        }
        Iterator<String> places = input.locate(badCells).iterator();
        for (int group = 0; group < count; group++) {
            String name = groups == null ? null : groups.name(group);
            Clusters clusters = outcomes.get(group).clusters();
            if (clusters != null) {
                solved.add(new Solved(group, name, clusters));
                continue;
            }
            RuntimeException failure =
                    Objects.requireNonNull(outcomes.get(group).failure());
            String reason = failure instanceof InvalidValueException e
                    ? places.next() + ": " + e.reason()
                    : Failures.describe(failure);
            errors.add(input.name() + ": " + prefix(name) + reason);
            if (exitCode != ExitCode.SOFTWARE) {
                exitCode = failure instanceof IllegalArgumentException ? ExitCode.USAGE : ExitCode.SOFTWARE;
            }
        }
    }

    static Solutions of(Input input, Dataset data, ClusterOptions options, StatusLine status) {
        Groups groups = data.groups();
        double[] weights = data.weights();
        if (groups == null) {
            status.show(() -> "clustering " + data.values().length + " values");
            try {
                return new Solutions(
                        input, null, List.of(new Outcome(Clustering.cluster(data.values(), weights, options), null)));
            } catch (InvalidValueException e) {
                String place = input.locate(List.of(new Input.Cell(e.index(), e.isWeight())))
                        .get(0);
                throw new IllegalArgumentException(input.name() + ": " + place + ": " + e.reason(), e);
            }
        }
        AtomicInteger begun = new AtomicInteger();
        status.show(() -> "clustering group " + begun + " of " + groups.count());
        List<Outcome> outcomes = Clustering.clusterEach(
                groups.count(),
                group -> {
                    begun.incrementAndGet();
                    groups.checkReadable(group);
                    return groups.select(group, data.values());
                },
                group -> weights == null ? null : groups.select(group, weights),
                options);
        return new Solutions(input, groups, outcomes);
    }

    /** Returns the start of a message about a group, or nothing if the data has no groups. */
    static String prefix(@Nullable String group) {
        return group == null ? "" : "group '" + Terminal.printable(group) + "': ";
    }

    List<Solved> solved() {
        return solved;
    }

    /** Returns a message for each group that failed. */
    List<String> errors() {
        return errors;
    }

    int exitCode() {
        return exitCode;
    }

    /** Returns each group's model, or null where it failed. */
    List<@Nullable Model> models() {
        List<@Nullable Model> models = new ArrayList<>(Collections.nCopies(count, null));
        for (Solved each : solved) {
            models.set(
                    each.group(),
                    new Model(each.clusters().centers(), each.clusters().breaks()));
        }
        return models;
    }
}
