package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A smaller problem that keeps only some of the values, the <em>knots</em>. Every other value gives its weight to the
 * knots on either side, in the shares that preserve its mean.
 *
 * <p>Under l2, kl and itakura-saito, the distance from x to the nearest center is a fixed function of x plus a concave
 * one. Spreading weight cannot raise the concave part, so up to a constant this problem costs no more than the full
 * one, and the same for cuts whose two knots are neighbours in the full data. If all its optimal cuts are of that
 * kind, they are therefore optimal for the full data, however the knots were chosen.
 */
public final class Relaxation {
    /** About 20 µs of work. */
    private static final int MIN_KNOTS_PER_TASK = 1 << 11;

    private static final int CUTS_PER_TASK = 1 << 7;
    private static final int MAX_TASKS = 256;

    private final SortedValues data;
    private final Workers workers;
    /** Ascending indices into the data, the first and the last among them. Interval i runs from knot i to knot i + 1. */
    private final int[] knots;
    // For each interval, the weight that its inner values give to the knot below them, and to the knot above.
    private double[] toLower = new double[0];
    private double[] toUpper = new double[0];
    private double[] values = new double[0];
    private double[] weights = new double[0];

    private Relaxation(SortedValues data, int[] knots, Workers workers) {
        this.data = data;
        this.knots = knots;
        this.workers = Slices.worthwhile(workers, data.size());
        // Clearing a new array takes about as long as filling it, and only one thread can do it.
        Slices.worthwhile(workers, knots.length).run(4, (array, worker) -> {
            switch (array) {
                case 0 -> toLower = new double[knots.length];
                case 1 -> toUpper = new double[knots.length];
                case 2 -> values = new double[knots.length];
                default -> weights = new double[knots.length];
            }
        });
    }

    /** Keeps the values at these indices, which ascend from the first value to the last. */
    public static Relaxation of(SortedValues data, int[] knots, Workers workers) {
        Relaxation relaxation = new Relaxation(data, knots, workers);
        Slices.run(workers, knots.length - 1, relaxation.tasks(), (task, from, to) -> {
            for (int interval = from; interval < to; interval++) {
                relaxation.spread(interval);
            }
        });
        return relaxation.weigh();
    }

    public int size() {
        return knots.length;
    }

    public SortedValues values() {
        return new SortedValues(values, weights, knots.length);
    }

    private int tasks() {
        return Math.max(
                Math.min(knots.length, Slices.count(data.size())),
                Math.min(knots.length / MIN_KNOTS_PER_TASK, MAX_TASKS));
    }

    private void spread(int interval) {
        double[] all = data.values();
        int lower = knots[interval];
        int upper = knots[interval + 1];
        double scale = Double.isFinite(all[upper] - all[lower]) ? 1 : 0.5;
        double low = all[lower] * scale;
        double high = all[upper] * scale;
        double width = high - low;
        double inverse = 1 / width;
        // Multiplying is several times faster, but the inverse of an extreme width overflows or loses digits.
        boolean ordinary = width > 1e-300 && width < 1e300;
        double down = 0;
        double up = 0;
        for (int i = lower + 1; i < upper; i++) {
            double value = all[i] * scale;
            down += data.weight(i) * (ordinary ? (high - value) * inverse : (high - value) / width);
            up += data.weight(i) * (ordinary ? (value - low) * inverse : (value - low) / width);
        }
        toLower[interval] = down;
        toUpper[interval] = up;
    }

    private Relaxation weigh() {
        Slices.run(workers, knots.length, tasks(), (task, from, to) -> {
            for (int knot = from; knot < to; knot++) {
                values[knot] = data.values()[knots[knot]];
                weights[knot] = data.weight(knots[knot]) + (knot == 0 ? 0 : toUpper[knot - 1]) + toLower[knot];
            }
        });
        return this;
    }

    /** Returns whether each of this problem's cuts has no left-out value beside it. */
    public boolean isTight(int[] cuts) {
        for (int i = 1; i < cuts.length - 1; i++) {
            if (knots[cuts[i]] - knots[cuts[i] - 1] > 1) {
                return false;
            }
        }
        return true;
    }

    /** Turns this problem's cuts into cuts of the full data. */
    public int[] fullCuts(int[] cuts) {
        int[] full = new int[cuts.length];
        for (int i = 1; i < cuts.length; i++) {
            full[i] = knots[cuts[i] - 1] + 1;
        }
        return full;
    }

    /** Turns cuts of the full data, from 0 to its size, into this problem's, and leaves out any that then coincide. */
    int[] relaxedCuts(int[] full) {
        int[] cuts = new int[full.length];
        Slices.run(workers, full.length, 1 + full.length / CUTS_PER_TASK, (task, from, to) -> {
            for (int i = from; i < to; i++) {
                int found = Arrays.binarySearch(knots, full[i]);
                cuts[i] = found < 0 ? ~found : found;
            }
        });
        int count = 1;
        for (int cut : cuts) {
            if (cut > cuts[count - 1]) {
                cuts[count++] = cut;
            }
        }
        return Arrays.copyOf(cuts, count);
    }

    /** Adds knots so that intervals are no longer than the spacing allows at their distance from these full cuts. */
    Relaxation refinedAround(int[] cuts, Spacing spacing) {
        int intervals = knots.length - 1;
        IntArrayList[] parts = new IntArrayList[tasks()];
        int[] before = new int[parts.length + 1];
        Slices.run(workers, intervals, parts.length, (task, from, to) -> {
            parts[task] = finerKnots(from, to, cuts, spacing);
            before[task + 1] = parts[task].size();
        });
        Relaxation finer = new Relaxation(data, new int[Slices.accumulate(before) + 1], workers);
        finer.knots[finer.size() - 1] = data.size() - 1;
        workers.run(
                parts.length,
                (task, worker) -> parts[task].getElements(0, finer.knots, before[task], parts[task].size()));
        Slices.run(workers, intervals, parts.length, (task, from, to) -> finer.spread(this, from, to, before[task]));
        return finer.weigh();
    }

    /** Spreads the weights within some intervals of a coarser problem, of which the first begins at {@code knot}. */
    private void spread(Relaxation coarser, int from, int to, int knot) {
        for (int interval = from; interval < to; interval++) {
            int end = coarser.knots[interval + 1];
            if (knots[knot + 1] == end) {
                toLower[knot] = coarser.toLower[interval];
                toUpper[knot++] = coarser.toUpper[interval];
            }
            while (knots[knot] < end) {
                spread(knot++);
            }
        }
    }

    private IntArrayList finerKnots(int from, int to, int[] cuts, Spacing spacing) {
        IntArrayList finer = new IntArrayList(2 * (to - from));
        int above = Galloping.first(1, cuts.length - 1, 1, cut -> cuts[cut] > knots[from]);
        for (int interval = from; interval < to; interval++) {
            while (cuts[above] <= knots[interval]) {
                above++;
            }
            bisect(knots[interval], knots[interval + 1], cuts, above, spacing, finer);
        }
        return finer;
    }

    /** Adds the knots from {@code from} to before {@code to}; cut {@code above} is the first above {@code from}. */
    private static void bisect(int from, int to, int[] cuts, int above, Spacing spacing, IntArrayList finer) {
        int middle = (from + to) >>> 1;
        // The ends of the data are not cuts that can move.
        int fromBelow = above > 1 ? middle - cuts[above - 1] : Integer.MAX_VALUE;
        int fromAbove = above < cuts.length - 1 ? Math.max(0, cuts[above] - middle) : Integer.MAX_VALUE;
        if (to - from == 1 || spacing.allows(to - from, Math.min(fromBelow, fromAbove))) {
            finer.add(from);
            return;
        }
        bisect(from, middle, cuts, above, spacing, finer);
        int next = above;
        while (cuts[next] <= middle) {
            next++;
        }
        bisect(middle, to, cuts, next, spacing, finer);
    }

    /** The longest interval at d values from a cut: d / min(most, factor × ∛d). */
    record Spacing(double factor, double most) {
        boolean allows(int length, double distance) {
            double scaled = length * factor;
            return length * most <= distance || scaled * scaled * scaled <= distance * distance;
        }
    }
}
