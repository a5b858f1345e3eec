package io.github.symdirect.internal.select;

import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.store.BoxHeap;
import io.github.symdirect.internal.store.SizeBuckets;

/** Moves the boxes that a round will divide from the buckets into the round. Nothing here knows the thread count. */
public final class Selection {
    /** The default preset takes one more box from each chosen bucket for this many evaluations made. */
    private static final int EVALUATIONS_PER_EXTRA_BOX = 2000;
    /** Rounds of several thousand evaluations fill any server; wider ones only fall out of the cache. */
    private static final int MOST_BOXES_PER_BUCKET = 256;
    /** In a long run, cutting more sides of fewer boxes widens a round for less work in the heaps, which is serial. */
    private static final int EVALUATIONS_PER_EXTRA_CUT = 30_000;

    private static final int MOST_CUTS = 8;
    /** A round pays a small part of what is owed, so that boxes fill refinement's narrow rounds evenly. */
    private static final int OWED_PER_EXTRA_BOX = 128;
    /** Values that would tie but for rounding count as ties, as in Gablonsky's code; here relative to the value. */
    private static final double TIE_TOLERANCE = 1e-13;

    private final SelectionSettings settings;
    private final SizeBuckets buckets;
    private final DivisionRule rule;
    private final LowerBound bound;
    private final LowerHull hull = new LowerHull();
    private int cuts;

    public Selection(SelectionSettings settings, SizeBuckets buckets, DivisionRule rule, LowerBound bound) {
        this.settings = settings;
        this.buckets = buckets;
        this.rule = rule;
        this.bound = bound;
    }

    /** Returns how many evaluations the box search may be owed before it needs a round of its own. */
    public static long mostDue(Tally tally) {
        return OWED_PER_EXTRA_BOX * extraBoxes(tally.boxSamples);
    }

    /**
     * Adds boxes to the round, and stops early once it has more than {@code mostSlots} slots.
     *
     * @param owed the evaluations that refinement owes the box search; infinite without refinement
     */
    public void select(Round round, Tally tally, double owed, long mostSlots) {
        if (owed <= 0 && round.slots >= settings.batch()) {
            return;
        }
        int chosen = findHull(tally.bestValue);
        long age = settings.variant() == Variant.IN_ORDER ? tally.boxSamples : 0;
        cuts = (int) Math.min(1 + age / EVALUATIONS_PER_EXTRA_CUT, Math.min(rule.sides, MOST_CUTS));
        long extra = Math.min(extraBoxes(age), (long) (owed / OWED_PER_EXTRA_BOX));
        long width = Math.max(1, (1 + extra) / Math.max(1, (cuts + 1) / 2));
        for (int i = 0; i < chosen; i++) {
            int bucket = hull.bucket(i);
            BoxHeap heap = buckets.heap(bucket);
            double least = heap.leastValue();
            // A third of the extra width goes to the largest boxes, which keeps a long run's coverage even.
            long wanted = i == 0 ? width + (width - 1) * (chosen - 1) / 2 : width;
            for (int taken = 0; heap.size() > 0 && round.boxes <= mostSlots; taken++) {
                if (taken >= wanted && !(settings.variant() == Variant.DIRECT && ties(heap.leastValue(), least))) {
                    break;
                }
                take(bucket, round);
            }
        }
        if (rule.readsBoxesToLayOut()) {
            round.prefetch(0, round.boxes);
        }
        for (int box = 0; box < round.boxes && round.slots <= mostSlots; box++) {
            rule.layOut(round, box, cuts);
        }
        if (settings.batch() > 1 && round.slots <= mostSlots) {
            widen(round, chosen, mostSlots);
        }
    }

    /** Puts the round's boxes back, undivided. */
    public void undo(Round round) {
        for (int box = 0; box < round.boxes; box++) {
            buckets.add(round.boxBucket[box], round.boxValue[box], round.boxEntry[box]);
        }
    }

    private static long extraBoxes(long age) {
        return Math.min(age / EVALUATIONS_PER_EXTRA_BOX, MOST_BOXES_PER_BUCKET - 1);
    }

    private int findHull(double best) {
        hull.clear();
        double typical = Double.POSITIVE_INFINITY;
        for (int bucket = buckets.largest(); bucket <= buckets.smallestDivisible(); bucket++) {
            BoxHeap heap = buckets.heap(bucket);
            if (heap.size() > 0 && !bound.settles(bucket, heap.leastValue(), best)) {
                hull.offer(bucket, buckets.size(bucket), heap.leastValue());
                typical = typical < Double.POSITIVE_INFINITY ? typical : heap.leastValue();
            }
        }
        // ε |best| would stall on f + 10⁹ (Finkel and Kelley); a difference of values is immune to the constant.
        double scale = settings.variant() == Variant.IN_ORDER ? typical - best : Math.abs(best);
        return hull.keepReaching(best - settings.eps() * scale);
    }

    /** Deals further boxes from the chosen buckets, then from the largest others, until the round is wide enough. */
    private void widen(Round round, int chosen, long mostSlots) {
        long missing = (long) settings.batch() - round.probes.count();
        for (int box = 0; box < round.boxes; box++) {
            missing -= rule.evaluations(round, box);
        }
        for (boolean dealt = true; dealt; ) {
            dealt = false;
            for (int i = 0; i < chosen && missing > 0 && round.slots <= mostSlots; i++) {
                if (buckets.heap(hull.bucket(i)).size() > 0) {
                    missing -= takeAndLayOut(hull.bucket(i), round);
                    dealt = true;
                }
            }
        }
        while (missing > 0 && round.slots <= mostSlots && buckets.largest() <= buckets.smallestDivisible()) {
            missing -= takeAndLayOut(buckets.largest(), round);
        }
    }

    /** Returns how many evaluations the box adds to the round. */
    private int takeAndLayOut(int bucket, Round round) {
        take(bucket, round);
        rule.layOut(round, round.boxes - 1, cuts);
        return rule.evaluations(round, round.boxes - 1);
    }

    private void take(int bucket, Round round) {
        BoxHeap heap = buckets.heap(bucket);
        round.addBox(heap.leastEntry(), heap.leastValue(), bucket);
        heap.removeLeast();
    }

    private static boolean ties(double value, double least) {
        return value == least || value - least <= TIE_TOLERANCE * Math.abs(least);
    }
}
