package io.github.symdirect.cli.input.rules;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Checks the rows that are labelled as totals against the others. A total would become a cluster of its own. */
public final class Totals {
    /** The printed parts may have been rounded, as in shares that add up to 99.9%. */
    private static final double TOLERANCE = 2e-3;

    private final double[] values;
    private final List<Landmark> labelled;
    /** The sum and the number of the values before each labelled row, back to the one before, and after the last. */
    private final double[] sums;

    private final int[] counts;

    private Totals(double[] values, List<Landmark> labelled) {
        this.values = values;
        this.labelled = labelled;
        sums = new double[labelled.size() + 1];
        counts = new int[sums.length];
        for (int run = 0, row = 0; run < sums.length; run++, row++) {
            for (int end = run < labelled.size() ? labelled.get(run).row() : values.length; row < end; row++) {
                if (Double.isFinite(values[row])) {
                    sums[run] += values[row];
                    counts[run]++;
                }
            }
        }
    }

    /**
     * Makes the true totals missing.
     *
     * @param mayBeSubtotals whether to look for sums of the rows since the previous total, or up to the next
     */
    public static void leaveOut(
            double[] values, List<Landmark> labelled, boolean mayBeSubtotals, Consumer<String> warnings) {
        if (labelled.isEmpty()) {
            return;
        }
        List<Landmark> found = new Totals(values, labelled).find(mayBeSubtotals);
        Tally totals = new Tally();
        for (Landmark total : found) {
            values[total.row()] = Double.NaN;
            totals.add(total.line());
        }
        Tally others = new Tally();
        labelled.stream().filter(row -> !Double.isNaN(values[row.row()])).forEach(row -> others.add(row.line()));
        if (totals.count() > 0) {
            warnings.accept(totals
                    + (totals.count() > 1
                            ? " are totals of other rows, so they count"
                            : " is the total of the other rows, so it counts")
                    + " as missing");
        }
        if (others.count() > 0) {
            warnings.accept(others
                    + (others.count() > 1
                            ? " are labelled as totals and were"
                            : " is labelled as a total but is not the sum, so it was")
                    + " read as data; to leave rows out, give --lines A..B");
        }
    }

    static boolean isSum(double value, double sum) {
        return Math.abs(sum - value) <= TOLERANCE * Math.abs(sum);
    }

    /** "Total" may also be one category among others, so subtotals count only if every labelled row is a sum. */
    private List<Landmark> find(boolean mayBeSubtotals) {
        double sum = Arrays.stream(sums).sum();
        boolean hasParts = Arrays.stream(counts).sum() > 1;
        List<Integer> present = IntStream.range(0, labelled.size())
                .filter(i -> !Double.isNaN(value(i)))
                .boxed()
                .toList();
        // A name such as "Total Petroleum" may be data beside a true total.
        double labelledSum = present.stream().mapToDouble(this::value).sum();
        Predicate<Integer> isGrand =
                i -> hasParts && (isSum(value(i), sum) || isSum(value(i), sum + labelledSum - value(i)));
        boolean allAreSums = mayBeSubtotals
                && hasParts
                && IntStream.of(0, 1)
                        .anyMatch(side -> present.stream().allMatch(isGrand.or(i -> isSum(value(i), sums[i + side]))));
        return present.stream()
                .filter(i -> allAreSums || isGrand.test(i))
                .map(labelled::get)
                .toList();
    }

    private double value(int label) {
        return values[labelled.get(label).row()];
    }
}
