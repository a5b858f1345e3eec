package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.OptionNames;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.column.Cell;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.format.array.Tensor;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.InvalidValueException;
import io.github.symdirect.cluster.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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

        private Cell cell(InvalidValueException bad) {
            Groups groups = data.groups();
            return data.cell(groups == null ? bad.longIndex() : groups.row(group, bad.longIndex()), bad.isWeight());
        }
    }

    /** {@code notIsolated} are the values of {@code --isolate} that the problem lacks. */
    record Solved(Problem problem, Clusters clusters, List<Double> notIsolated) {}

    private record Failed(Problem problem, RuntimeException failure) {}

    private final List<Solved> solved = new ArrayList<>();
    private final List<Failed> failed = new ArrayList<>();
    private final List<List<@Nullable Clusters>> byColumn = new ArrayList<>();
    private final Input input;

    private Solutions(Input input) {
        this.input = input;
    }

    /** Solves all problems. If there is just one, its failure is thrown. */
    static Solutions of(Input input, List<Dataset> columns, SolveOptions solve, Workers workers, StatusLine status) {
        Solutions solutions = new Solutions(input);
        ClusterOptions options = solve.build(workers);
        for (Dataset data : columns) {
            String column = columns.size() == 1 ? "" : "column " + Wording.quote(data.name()) + ": ";
            Groups groups = data.groups();
            status.show(() -> column + "clustering " + data.size() + " values");
            List<Outcome> outcomes = new ArrayList<>(
                    groups == null
                            ? List.of(solve(data, options, workers))
                            : solveGroups(data, groups, options, workers, status));
            boolean several = columns.size() > 1 || groups != null;
            solutions.add(data, column, outcomes, several ? solveLacking(data, outcomes, solve, workers) : Map.of());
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
                    return readable(data, group);
                },
                data::weights,
                options);
    }

    /** Solves the failed problems that lack a value of {@code --isolate} without it, and returns what each lacks. */
    private static Map<Integer, List<Double>> solveLacking(
            Dataset data, List<Outcome> outcomes, SolveOptions solve, Workers workers) {
        Map<Integer, List<Double>> lacking = new HashMap<>();
        Map<List<Double>, List<Integer>> alike = new HashMap<>();
        for (int group = 0; group < outcomes.size() && !solve.restrictions.isolated.isEmpty(); group++) {
            List<Double> absent = outcomes.get(group).failure() instanceof IllegalArgumentException
                    ? solve.restrictions.isolatedBeyond(data.values(group))
                    : List.of();
            if (!absent.isEmpty()) {
                lacking.put(group, absent);
                alike.computeIfAbsent(absent, key -> new ArrayList<>()).add(group);
            }
        }
        alike.forEach((absent, some) -> {
            List<Outcome> again = Clustering.clusterEach(
                    some.size(),
                    i -> readable(data, some.get(i)),
                    i -> data.weights(some.get(i)),
                    solve.build(workers, absent));
            for (int i = 0; i < some.size(); i++) {
                outcomes.set(some.get(i), again.get(i));
            }
        });
        return lacking;
    }

    /** Returns a group's values, unless one of its cells could not be read. */
    private static double[] readable(Dataset data, int group) {
        data.checkReadable(group);
        return data.values(group);
    }

    private void add(Dataset data, String column, List<Outcome> outcomes, Map<Integer, List<Double>> lacking) {
        Groups groups = data.groups();
        List<@Nullable Clusters> results = new ArrayList<>();
        for (int group = 0; group < outcomes.size(); group++) {
            Problem problem = new Problem(data, group, column + prefix(groups == null ? null : groups.name(group)));
            Clusters clusters = outcomes.get(group).clusters();
            results.add(clusters);
            if (clusters != null) {
                solved.add(new Solved(problem, clusters, lacking.getOrDefault(group, List.of())));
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
        List<Cell> badCells = new ArrayList<>();
        for (Failed each : failed) {
            if (each.failure() instanceof InvalidValueException bad) {
                badCells.add(each.problem().cell(bad));
            }
        }
        Iterator<String> places = input.locate(badCells).iterator();
        List<String> errors = new ArrayList<>();
        for (Failed each : failed) {
            String reason = each.failure() instanceof InvalidValueException bad
                    ? places.next() + ": " + OptionNames.asTyped(bad, bad.reason())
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
    List<List<@Nullable Model>> models(boolean log) {
        List<List<@Nullable Model>> models = new ArrayList<>();
        for (List<@Nullable Clusters> results : byColumn) {
            List<@Nullable Model> column = new ArrayList<>();
            for (Clusters clusters : results) {
                column.add(clusters == null ? null : new Model(clusters.centers(), clusters.breaks(), log));
            }
            models.add(column);
        }
        return models;
    }
}
