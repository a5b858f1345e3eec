package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Groups;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.array.Tensor;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.Outcome;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** The outcome of every problem in the input: one for each column of values and each group. */
final class Solutions {
    /** One problem's rows. {@code subject} starts a message about it, and is empty if there is no other problem. */
    record Problem(Dataset data, int group, String subject) {
        @Nullable
        String groupName() {
            Groups groups = data.groups();
            return groups == null ? null : groups.name(group);
        }

        String title() {
            return prefix(groupName()) + Terminal.printable(data.name());
        }

        double[] values() {
            return data.values(group);
        }

        double @Nullable [] weights() {
            return data.weights(group);
        }

        private Input.Cell cell(InvalidValueException bad) {
            Groups groups = data.groups();
            return data.cell(groups == null ? bad.longIndex() : groups.row(group, bad.longIndex()), bad.isWeight());
        }
    }

    record Solved(Problem problem, Clusters clusters) {}

    private record Failed(Problem problem, RuntimeException failure) {}

    private final List<Solved> solved = new ArrayList<>();
    private final List<Failed> failed = new ArrayList<>();
    private final List<List<@Nullable Clusters>> byColumn = new ArrayList<>();
    private final Input input;

    private Solutions(Input input) {
        this.input = input;
    }

    /** Solves all problems. If there is just one, its failure is thrown. */
    static Solutions of(
            Input input, List<Dataset> columns, ClusterOptions options, Workers workers, StatusLine status) {
        Solutions solutions = new Solutions(input);
        for (Dataset data : columns) {
            String column = columns.size() == 1 ? "" : "column " + Wording.quote(data.name()) + ": ";
            Groups groups = data.groups();
            status.show(() -> column + "clustering " + data.size() + " values");
            solutions.add(
                    data,
                    column,
                    groups == null
                            ? List.of(solve(data, options, workers))
                            : solveGroups(data, groups, options, workers, status));
        }
        if (columns.size() == 1 && columns.get(0).groups() == null && solutions.solved.isEmpty()) {
            RuntimeException failure = solutions.failed.get(0).failure();
            throw failure instanceof InvalidValueException
                    ? new IllegalArgumentException(solutions.errors().get(0), failure)
                    : failure;
        }
        return solutions;
    }

    private static Outcome solve(Dataset data, ClusterOptions options, Workers workers) {
        Tensor tensor = data.tensor();
        try {
            return new Outcome(
                    tensor == null
                            ? Clustering.cluster(data.values(), data.weights(0), options)
                            : ArraySolver.solve(tensor, options, workers),
                    null);
        } catch (RuntimeException failure) {
            return new Outcome(null, failure);
        }
    }

    private static List<Outcome> solveGroups(
            Dataset data, Groups groups, ClusterOptions options, Workers workers, StatusLine status) {
        AtomicInteger begun = new AtomicInteger();
        status.show(() -> "clustering group " + begun + " of " + groups.count());
        Tensor tensor = data.tensor();
        if (tensor != null && !data.isWeighted() && ArraySolver.hasLongRows(tensor, groups)) {
            return ArraySolver.solveRows(tensor, groups, options, workers, begun::incrementAndGet);
        }
        return Clustering.clusterEach(
                groups.count(),
                group -> {
                    begun.incrementAndGet();
                    groups.checkReadable(group);
                    return data.values(group);
                },
                data::weights,
                options);
    }

    private void add(Dataset data, String column, List<Outcome> outcomes) {
        Groups groups = data.groups();
        List<@Nullable Clusters> results = new ArrayList<>();
        for (int group = 0; group < outcomes.size(); group++) {
            Problem problem = new Problem(data, group, column + prefix(groups == null ? null : groups.name(group)));
            Clusters clusters = outcomes.get(group).clusters();
            results.add(clusters);
            if (clusters != null) {
                solved.add(new Solved(problem, clusters));
            } else {
                failed.add(new Failed(
                        problem, Objects.requireNonNull(outcomes.get(group).failure())));
            }
        }
        byColumn.add(results);
    }

    /** Returns the start of a message about a group, or nothing if the data has no groups. */
    static String prefix(@Nullable String group) {
        return group == null ? "" : "group '" + Terminal.printable(group) + "': ";
    }

    List<Solved> solved() {
        return solved;
    }

    /** Returns a message for each problem that failed. */
    List<String> errors() {
        List<Input.Cell> badCells = new ArrayList<>();
        for (Failed each : failed) {
            if (each.failure() instanceof InvalidValueException bad) {
                badCells.add(each.problem().cell(bad));
            }
        }
        Iterator<String> places = input.locate(badCells).iterator();
        List<String> errors = new ArrayList<>();
        for (Failed each : failed) {
            String reason = each.failure() instanceof InvalidValueException bad
                    ? places.next() + ": " + bad.reason()
                            + (bad.isWeight() ? "" : "; --missing NUMBER skips every such value")
                    : Failures.describe(each.failure());
            errors.add(input.name() + ": " + each.problem().subject() + reason);
        }
        return errors;
    }

    int exitCode() {
        boolean badInput = failed.stream().allMatch(each -> each.failure() instanceof IllegalArgumentException);
        return failed.isEmpty() ? ExitCode.OK : badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    /** Returns for each column each group's model, or null where it failed. */
    List<List<@Nullable Model>> models() {
        List<List<@Nullable Model>> models = new ArrayList<>();
        for (List<@Nullable Clusters> results : byColumn) {
            List<@Nullable Model> column = new ArrayList<>();
            for (Clusters clusters : results) {
                column.add(clusters == null ? null : new Model(clusters.centers(), clusters.breaks()));
            }
            models.add(column);
        }
        return models;
    }
}
