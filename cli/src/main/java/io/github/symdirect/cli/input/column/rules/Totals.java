package io.github.symdirect.cli.input.column.rules;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;

/**
 * Checks the rows that are labelled as totals, each of which would become a cluster of its own. A true one is the sum of
 * two or more rows of its group: of all, or of those up to the labelled row before or after it. A labelled row that is
 * alone in its group may be the sum of all groups.
 */
public final class Totals {
    /** The printed parts may have been rounded, as in shares that add up to 99.9%. */
    static final double TOLERANCE = 2e-3;

    private static final class Group {
        final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        DoubleSummaryStatistics run = new DoubleSummaryStatistics();
        int labelled;
    }

    private record Candidate(Landmark at, Group group, DoubleSummaryStatistics before, DoubleSummaryStatistics after) {}

    private Totals() {}

    /** Makes the true totals missing. Without groups, {@code groupOfRow} is empty. */
    public static void leaveOut(double[] values, List<Landmark> labelled, int[] groupOfRow, Consumer<String> warnings) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        Int2ObjectMap<Group> groups = new Int2ObjectOpenHashMap<>();
        List<Candidate> candidates = new ArrayList<>();
        for (int row = 0, next = 0; row < values.length && !labelled.isEmpty(); row++) {
            Group group = groups.computeIfAbsent(groupOfRow.length == 0 ? 0 : groupOfRow[row], key -> new Group());
            if (next < labelled.size() && labelled.get(next).row() == row) {
                DoubleSummaryStatistics before = group.run;
                group.run = new DoubleSummaryStatistics();
                group.labelled++;
                candidates.add(new Candidate(labelled.get(next++), group, before, group.run));
            } else if (Double.isFinite(values[row])) {
                all.accept(values[row]);
                group.all.accept(values[row]);
                group.run.accept(values[row]);
            }
        }
        Tally totals = new Tally();
        Tally others = new Tally();
        for (Candidate each : candidates) {
            double value = values[each.at.row()];
            DoubleSummaryStatistics whole =
                    (each.group.all.getCount() == 0 && each.group.labelled == 1) ? all : each.group.all;
            if (isSum(value, whole) || isSum(value, each.before) || isSum(value, each.after)) {
                values[each.at.row()] = Double.NaN;
                totals.add(each.at.line());
            } else if (each.group.all.getCount() > 0
                    && (each.before.getCount() == 0 || each.after.getCount() == 0)
                    && !Double.isNaN(value)) {
                // Between rows of data it is more often a name, such as the department of Somme.
                others.add(each.at.line());
            }
        }
        if (totals.count() > 0) {
            warnings.accept(totals
                    + (totals.count() > 1
                            ? " are totals of other rows, so they count"
                            : " is the total of other rows, so it counts")
                    + " as missing; --keep-totals keeps such rows");
        }
        if (others.count() > 0) {
            warnings.accept(others
                    + (others.count() > 1
                            ? " are labelled as totals but are no sums, so they were"
                            : " is labelled as a total but is not the sum, so it was")
                    + " read as data");
        }
    }

    /** Returns whether a value from that row on is the sum or the mean of the values above it. */
    public static boolean summarises(double[] values, int row) {
        DoubleSummaryStatistics above =
                Arrays.stream(values, 0, row).filter(Double::isFinite).summaryStatistics();
        // Where values lie close together, any of them is near their mean, so their range limits the rounding too.
        double rounding = TOLERANCE * (above.getMax() - above.getMin());
        return above.getCount() > 1
                && Arrays.stream(values, row, values.length)
                        .anyMatch(value -> Math.abs(value - above.getAverage()) < rounding || isSum(value, above));
    }

    private static boolean isSum(double total, DoubleSummaryStatistics parts) {
        return parts.getCount() > 1 && Math.abs(parts.getSum() - total) <= TOLERANCE * Math.abs(parts.getSum());
    }
}
