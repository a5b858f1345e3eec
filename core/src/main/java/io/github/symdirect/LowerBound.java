package io.github.symdirect;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.OptionalDouble;

/**
 * The paper's formula (3): the least of f(centre) − L × radius over all boxes. The radius is the half diagonal; the
 * paper's half side proves nothing for n > 1. Sorting moves no two points apart, so L also holds for sorted centres.
 */
final class LowerBound {
    /** Rounding, in the objective or its points, that is not yet evidence against the constant. */
    private static final double SLACK = 1e-9;

    private final Options options;
    private final Domain domain;
    private final BoxStore store;
    private final DivisionRule rule;
    private final SizeBuckets buckets;
    private final DoubleArrayList widestDrop = new DoubleArrayList(0);
    private boolean holds;
    private double least;
    private double undivided = Double.POSITIVE_INFINITY;

    LowerBound(Options options, Domain domain, DivisionRule rule, SizeBuckets buckets) {
        this.options = options;
        this.domain = domain;
        this.store = rule.store;
        this.rule = rule;
        this.buckets = buckets;
        holds = !Double.isNaN(options.lipschitz);
    }

    /** Gives the bound up, because it can no longer be proven. */
    void withdraw() {
        holds = false;
    }

    /** Withdraws the bound if a box just divided shows that the objective is steeper than promised. */
    void checkSlopes(Round round, int box) {
        for (int slot = round.firstSlot[box]; holds && slot < round.firstSlot[box + 1]; slot++) {
            if (round.state[slot] == Round.EVALUATED) {
                double rise = Math.abs(round.slotValue[slot] - round.boxValue[box]);
                double allowed = options.lipschitz * rule.distanceToParent(round, slot);
                holds = rise < Double.POSITIVE_INFINITY
                        && rise <= allowed + SLACK * (Math.abs(round.boxValue[box]) + widestDrop(0));
            }
        }
    }

    /** Accounts for a box that left its bucket and was not divided. */
    void includeUndivided(int bucket, double value) {
        if (holds) {
            undivided = Math.min(undivided, value - widestDrop(bucket));
        }
    }

    /** Returns whether the default preset can leave a box alone, because dividing it cannot help to close the gap. */
    boolean settles(int bucket, double value, double best) {
        return holds
                && bucket > 0
                && options.preset == Preset.DEFAULT
                && best - (value - widestDrop(bucket)) <= options.gap;
    }

    boolean closesGap(double best) {
        // A constant that is far too small would close any gap at once, before one division could refute it.
        if (!holds || Double.isNaN(options.gap) || buckets.smallest() == 0) {
            return false;
        }
        OptionalDouble bound = find(best, options.gap);
        holds = bound.isPresent();
        return holds && best - bound.getAsDouble() <= options.gap;
    }

    /** Returns the bound by each box's own radius. It can take a look at many boxes. */
    OptionalDouble exact(double best) {
        return holds ? find(best, Double.POSITIVE_INFINITY) : OptionalDouble.empty();
    }

    /** Returns the bound by the widest radius in each bucket, which is cheap enough for every round. */
    OptionalDouble quick(double best) {
        least = undivided;
        for (int bucket = buckets.largest(); holds && bucket <= buckets.smallest(); bucket++) {
            if (buckets.heap(bucket).size() > 0) {
                least = Math.min(least, buckets.heap(bucket).leastValue() - widestDrop(bucket));
            }
        }
        return checked(best);
    }

    /** Gives up, with some value more than {@code gap} below the best, as soon as there is one. */
    private OptionalDouble find(double best, double gap) {
        least = undivided;
        // The best box of each bucket first: one of them nearly always settles the matter.
        for (int bucket = buckets.largest(); bucket <= buckets.smallest(); bucket++) {
            BoxHeap heap = buckets.heap(bucket);
            if (heap.size() > 0 && heap.leastValue() - widestDrop(bucket) < least) {
                include(heap.leastValue(), heap.leastEntry());
            }
        }
        for (int bucket = buckets.largest(); bucket <= buckets.smallest() && best - least <= gap; bucket++) {
            buckets.heap(bucket).visitBelow(least + widestDrop(bucket), this::include);
        }
        return checked(best);
    }

    /** A point found below the bound refutes the constant too. */
    private OptionalDouble checked(double best) {
        return holds && Double.isFinite(least) && least <= best + SLACK * (Math.abs(best) + widestDrop(0))
                ? OptionalDouble.of(Math.min(least, best))
                : OptionalDouble.empty();
    }

    private void include(double value, int entry) {
        int row = SizeBuckets.row(entry);
        double radius = domain.radius(side -> Cell.level(store.chunk(row)[store.offset(row) + side]));
        least = Math.min(least, value - options.lipschitz * radius);
    }

    private double widestDrop(int bucket) {
        while (widestDrop.size() <= bucket) {
            widestDrop.add(options.lipschitz * rule.widestRadius(widestDrop.size()));
        }
        return widestDrop.getDouble(bucket);
    }
}
