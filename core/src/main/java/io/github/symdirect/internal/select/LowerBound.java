package io.github.symdirect.internal.select;

import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.OptionalDouble;

/**
 * The paper's formula (3): the least of f(center) − L × radius over all boxes. The radius is the half diagonal; the
 * paper's half side proves nothing for n > 1. Sorting moves no two points apart, so L also holds for sorted centers.
 */
public final class LowerBound {
    /** Rounding, in the objective or its points, that is not yet evidence against the constant. */
    private static final double SLACK = 1e-9;

    private final SelectionSettings settings;
    private final Domain domain;
    private final BoxStore store;
    private final DivisionRule rule;
    private final SizeBuckets buckets;
    private final DoubleArrayList widestDrop = new DoubleArrayList(0);
    private boolean valid;
    private double least;

    public LowerBound(SelectionSettings settings, DivisionRule rule, SizeBuckets buckets) {
        this.settings = settings;
        this.domain = rule.domain;
        this.store = rule.store;
        this.rule = rule;
        this.buckets = buckets;
        valid = !Double.isNaN(settings.lipschitz());
    }

    /** Gives the bound up, because it can no longer be proven. */
    public void withdraw() {
        valid = false;
    }

    /** Takes in what a round has shown. */
    public void endRound(Round round) {
        for (int box = 0; valid && box < round.boxes; box++) {
            if (round.isDivided(box)) {
                checkSlopes(round, box);
            }
        }
    }

    /** Withdraws the bound if a box just divided shows that the objective is steeper than promised. */
    private void checkSlopes(Round round, int box) {
        for (int slot = round.firstSlot[box]; valid && slot < round.firstSlot[box + 1]; slot++) {
            if (round.hasValue(slot)) {
                double rise = Math.abs(round.slotValue[slot] - round.boxValue[box]);
                double allowed = settings.lipschitz() * rule.distanceToParent(round, slot);
                valid = rise < Double.POSITIVE_INFINITY
                        && rise <= allowed + SLACK * (Math.abs(round.boxValue[box]) + widestDrop(0));
            }
        }
    }

    /** Returns whether the default preset can leave a box alone, because dividing it cannot help to close the gap. */
    boolean isWithinGap(int bucket, double value, double best) {
        return valid
                && bucket > 0
                && settings.variant() == Variant.IN_ORDER
                && best - (value - widestDrop(bucket)) <= settings.gap();
    }

    public boolean closesGap(double best) {
        // A constant that is far too small would close any gap at once, before one division could refute it.
        if (!valid || Double.isNaN(settings.gap()) || buckets.smallest() == 0) {
            return false;
        }
        OptionalDouble bound = find(best, settings.gap());
        valid = bound.isPresent();
        return valid && best - bound.getAsDouble() <= settings.gap();
    }

    /** Returns the bound by each box's own radius. It can take a look at many boxes. */
    public OptionalDouble exact(double best) {
        return valid ? find(best, Double.POSITIVE_INFINITY) : OptionalDouble.empty();
    }

    /** Returns the bound by the widest radius in each bucket, which is cheap enough for every round. */
    public OptionalDouble quick(double best) {
        least = Double.POSITIVE_INFINITY;
        int smallest = valid ? buckets.smallest() : -1;
        for (int bucket = buckets.largest(); bucket <= smallest; bucket++) {
            // An empty bucket gives NaN, which fails the comparison.
            double bound = buckets.leastValue(bucket) - widestDrop(bucket);
            least = bound < least ? bound : least;
        }
        return checked(best);
    }

    /** Gives up, with some value more than {@code gap} below the best, as soon as there is one. */
    private OptionalDouble find(double best, double gap) {
        least = Double.POSITIVE_INFINITY;
        int smallest = buckets.smallest();
        // The best box of each bucket comes first, since one of them nearly always shows that the gap is open.
        for (int bucket = buckets.largest(); bucket <= smallest; bucket++) {
            if (buckets.leastValue(bucket) - widestDrop(bucket) < least) {
                include(buckets.leastValue(bucket), buckets.leastEntry(bucket));
            }
        }
        for (int bucket = buckets.largest(); bucket <= smallest && best - least <= gap; bucket++) {
            buckets.heap(bucket).visitBelow(least + widestDrop(bucket), this::include);
        }
        return checked(best);
    }

    /** A point found below the bound refutes the constant too. */
    private OptionalDouble checked(double best) {
        return valid && Double.isFinite(least) && least <= best + SLACK * (Math.abs(best) + widestDrop(0))
                ? OptionalDouble.of(Math.min(least, best))
                : OptionalDouble.empty();
    }

    private void include(double value, int entry) {
        int row = SizeBuckets.row(entry);
        double radius = domain.radius(side -> Cell.level(store.chunk(row)[store.offset(row) + side]));
        least = Math.min(least, value - settings.lipschitz() * radius);
    }

    /** Returns how far below the value at its center f can lie in any box of a bucket. */
    private double widestDrop(int bucket) {
        while (widestDrop.size() <= bucket) {
            widestDrop.add(settings.lipschitz() * rule.widestRadius(widestDrop.size()));
        }
        return widestDrop.getDouble(bucket);
    }
}
