package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A smaller problem that keeps only some of the values, the <em>knots</em>. Every other value gives its weight to the
 * knots on either side, in the shares that preserve its mean.
 *
 * <p>Under l2, kl and itakura-saito, the distance from x to the nearest centre is a fixed function of x plus a concave
 * one. Spreading weight cannot raise the concave part, so up to a constant this problem costs no more than the full
 * one, and the same for cuts whose two knots are neighbours in the full data. If all its optimal cuts are of that
 * kind, they are therefore optimal for the full data, however the knots were chosen.
 */
public final class Relaxation {
    private final SortedValues data;
    /** Ascending indices into the data, the first and the last among them. */
    private final int[] knots;

    public Relaxation(SortedValues data, int[] knots) {
        this.data = data;
        this.knots = knots;
    }

    public int size() {
        return knots.length;
    }

    public SortedValues values(Workers workers) {
        double[] values = new double[knots.length];
        double[] weights = new double[knots.length];
        int slices = Math.min(knots.length, Slices.count(data.size()));
        Slices.run(workers, knots.length, slices, (slice, from, to) -> {
            for (int knot = from; knot < to; knot++) {
                int index = knots[knot];
                values[knot] = data.values()[index];
                weights[knot] = data.weight(index)
                        + share(knots[Math.max(knot - 1, 0)], index, true)
                        + share(index, knots[Math.min(knot + 1, knots.length - 1)], false);
            }
        });
        return new SortedValues(values, weights, knots.length);
    }

    /** Returns the weight that the values strictly between two knots give to the upper one, or to the lower. */
    private double share(int lower, int upper, boolean toUpper) {
        double[] values = data.values();
        double scale = Double.isFinite(values[upper] - values[lower]) ? 1 : 0.5;
        double far = values[toUpper ? lower : upper] * scale;
        double width = values[toUpper ? upper : lower] * scale - far;
        double share = 0;
        for (int i = lower + 1; i < upper; i++) {
            share += data.weight(i) * ((values[i] * scale - far) / width);
        }
        return share;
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

    public int[] fullCuts(int[] cuts) {
        int[] full = new int[cuts.length];
        for (int i = 1; i < cuts.length; i++) {
            full[i] = knots[cuts[i] - 1] + 1;
        }
        return full;
    }

    /** Adds knots that divide every interval into about this many parts. */
    public Relaxation divided(int parts) {
        IntArrayList finer = new IntArrayList(knots.length * parts);
        for (int knot = 1; knot < knots.length; knot++) {
            int length = knots[knot] - knots[knot - 1];
            addKnots(finer, knot, (length + parts - 1) / parts);
        }
        return endingWithLast(finer);
    }

    /** Brings back all values within {@code reach} intervals of a cut. */
    public Relaxation restoredAround(int[] cuts, int reach) {
        IntArrayList finer = new IntArrayList(2 * knots.length);
        int cut = 1;
        for (int knot = 1; knot < knots.length; knot++) {
            while (cut < cuts.length - 2 && cuts[cut] + reach < knot) {
                cut++;
            }
            addKnots(finer, knot, Math.abs(knot - cuts[cut]) <= reach ? 1 : knots[knot] - knots[knot - 1]);
        }
        return endingWithLast(finer);
    }

    private void addKnots(IntArrayList finer, int before, int stride) {
        for (int index = knots[before - 1]; index < knots[before]; index += stride) {
            finer.add(index);
        }
    }

    private Relaxation endingWithLast(IntArrayList finer) {
        finer.add(data.size() - 1);
        return new Relaxation(data, finer.toIntArray());
    }
}
