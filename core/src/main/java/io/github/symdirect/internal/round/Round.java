package io.github.symdirect.internal.round;

import io.github.symdirect.internal.evaluate.Points;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.Arrays;

/**
 * The work of one round, as arrays that every round reuses. A <em>slot</em> is a point that may need a value: first the
 * probes, then the outer children of each selected box. The middle child keeps its parent's row and value.
 *
 * <p>The owning thread lays the round out. A task then writes the slots in its range, and finishes each box that it is
 * the last to work on.
 */
public final class Round implements Points {
    /** What a slot and its share of a box take in these arrays, with room for their growth. */
    public static final int BYTES_PER_SLOT = 120;

    static final byte WAITING = 0;
    static final byte SKIPPED = 1;
    static final byte EVALUATED = 2;
    /** The child is kept, but its center is the mirror image of a sibling's and takes that value. */
    static final byte MIRRORED = 3;
    /** The point was evaluated before, and takes that value at no cost. */
    static final byte RECALLED = 4;

    /** The point is being evaluated, and its value will come in a later round. */
    static final byte POSTPONED = 5;

    // The states of a box.
    static final byte UNDIVIDED = 0;
    /** A child's point comes earlier in the round, so no task can finish the box. */
    static final byte AWAITS_TWIN = 1;

    static final byte AWAITS_LATER_ROUND = 2;
    static final byte DIVIDED = 3;
    /** Its children are in the buckets. */
    static final byte FILED = 4;

    private static final int FIRST_BOXES = 16;

    public int boxes;
    public int[] boxEntry = new int[FIRST_BOXES];
    public double[] boxValue = new double[FIRST_BOXES];
    public int[] boxBucket = new int[FIRST_BOXES];
    /** How many of its sides are cut. The outer children that have no slot lie outside Δ. */
    int[] boxCuts = new int[FIRST_BOXES];
    /** One longer than the others: box b has the slots from {@code firstSlot[b]} up to {@code firstSlot[b + 1]}. */
    public int[] firstSlot = new int[FIRST_BOXES + 1];

    byte[] boxState = new byte[FIRST_BOXES];

    int[] middleBucket = new int[FIRST_BOXES];
    byte[] middlePosition = new byte[FIRST_BOXES];

    public int slots;
    byte[] state = new byte[0];
    int[] slotBox = new int[0];
    int[] slotCut = new int[0];
    public int[] slotRow = new int[0];
    public double[] slotValue = new double[0];
    int[] slotBucket = new int[0];
    byte[] slotPosition = new byte[0];

    // For AllSidesRule: the side that a child has of its own, and room to sort the groups of each box.
    long[] slotCell = new long[0];
    int[] groupSlot = new int[0];
    double[] groupValue = new double[0];

    /** The probes as the objective sees them. Making one can be costly, so it is done once. */
    private double[][] probePoints = new double[0][];
    /** The slots' whole samples, in a run that makes them. */
    private Sample[] slotSample = new Sample[0];

    private Step.Source probes = Step.END.points();
    /** The slots before this have their rows. */
    private int reserved;
    /** The slots before this were sampled ahead of the division tasks. */
    int sampled;

    @SuppressWarnings("UnusedVariable") // Its only use is to keep the compiler from dropping the loads of a prefetch.
    private long prefetched;

    private final BoxStore store;
    private final DivisionRule rule;
    private final Variables variables;
    private final boolean holdsSamples;

    public Round(DivisionRule rule, Variables variables, boolean holdsSamples) {
        this.rule = rule;
        this.variables = variables;
        this.holdsSamples = holdsSamples;
        store = rule.store;
    }

    int parentRow(int slot) {
        return SizeBuckets.row(boxEntry[slotBox[slot]]);
    }

    int side(int slot) {
        return slotCut[slot] >>> 1;
    }

    int which(int slot) {
        return 1 - 2 * (slotCut[slot] & 1);
    }

    /** Starts a round that holds the first points of a source as probes, and no box. */
    public void begin(Step.Source source, int count) {
        probes = source;
        sampled = 0;
        Arrays.fill(state, 0, slots, WAITING);
        boxes = 0;
        slots = 0;
        makeRoom(count);
        slots = count;
        if (probePoints.length < slots) {
            probePoints = Arrays.copyOf(probePoints, 2 * slots);
        }
        firstSlot[0] = slots;
        reserved = slots;
    }

    /** Makes places for boxes that have yet to be taken and laid out, and returns the number of the first. */
    public int addBoxes(int count) {
        if (boxes + count > boxEntry.length) {
            growBoxes(2 * (boxes + count));
        }
        boxes += count;
        return boxes - count;
    }

    /** Moves the best box of a bucket to a place in the round. */
    public void take(int box, SizeBuckets buckets, int bucket) {
        boxValue[box] = buckets.leastValue(bucket);
        boxEntry[box] = buckets.removeLeast(bucket);
        boxBucket[box] = bucket;
    }

    /** Makes room for that many calls of {@link #addSlot}. */
    void makeRoom(int moreSlots) {
        if (slots + moreSlots > state.length) {
            growSlots(slots + moreSlots);
        }
    }

    /** Adds a slot for the upper (1) or lower (−1) third of a side, and returns its number. */
    int addSlot(int box, int side, int which, byte itsState) {
        slotBox[slots] = box;
        slotCut[slots] = side << 1 | which >>> 31;
        state[slots] = itsState;
        return slots++;
    }

    /** Adds waiting slots, which a task describes when it samples them. */
    void addSlots(int count) {
        makeRoom(count);
        slots += count;
    }

    /** Returns the box that a child's slot belongs to, before the slot is described. */
    int findBox(int slot) {
        if (slot == firstSlot[0] || slot == slots - 1) {
            return slot == slots - 1 ? boxes - 1 : 0;
        }
        int found = Arrays.binarySearch(firstSlot, 0, boxes + 1, slot);
        return found >= 0 ? found : -found - 2;
    }

    /** Ends the laying out of a box. */
    void endBox(int box, int cuts) {
        boxCuts[box] = cuts;
        firstSlot[box + 1] = slots;
        boxState[box] = UNDIVIDED;
    }

    public boolean isDivided(int box) {
        return boxState[box] >= DIVIDED;
    }

    /** Reserves a row for every child that has none yet. */
    public void reserve() {
        store.reserve(slotRow, reserved, slots);
        reserved = slots;
    }

    /** Prepares a range of slots for {@link #pointOf}. Children that are sure to be dropped are skipped. */
    public void sample(int from, int to) {
        for (int slot = from; slot < Math.min(to, firstSlot[0]); slot++) {
            if (probePoints[slot] == null) {
                probePoints[slot] = new double[rule.domain.dimension];
            }
            probes.pointOf(slot, probePoints[slot]);
        }
        int firstChild = Math.max(from, firstSlot[0]);
        if (firstChild < to) {
            rule.sample(this, firstChild, to);
        }
    }

    /** Selected boxes lie all over the store. In a loop this tight their cache misses overlap. */
    public void prefetch(int fromBox, int toBox) {
        long touched = 0;
        for (int box = fromBox; box < toBox; box++) {
            touched |= store.touch(SizeBuckets.row(boxEntry[box]));
        }
        // The store is rare, so tasks do not pass its cache line around.
        if (touched == Long.MIN_VALUE) {
            prefetched = touched;
        }
    }

    /** Returns whether the slot has the objective's value at its own point. */
    public boolean hasValue(int slot) {
        return state[slot] == EVALUATED || state[slot] == RECALLED;
    }

    @Override
    public boolean isWaiting(int slot) {
        return state[slot] == WAITING;
    }

    @Override
    public boolean isInUndefinedBox(int slot) {
        return slot >= firstSlot[0] && boxValue[slotBox[slot]] == Double.POSITIVE_INFINITY;
    }

    /** The slot must have been sampled. */
    @Override
    public void pointOf(int slot, double[] point) {
        if (slot < firstSlot[0]) {
            System.arraycopy(probePoints[slot], 0, point, 0, point.length);
        } else {
            rule.centerOf(this, slot, point);
            variables.toPlain(point);
        }
    }

    /** Every undefined value becomes +∞ here, so nothing later meets NaN. */
    @Override
    public void setValue(int slot, double value) {
        slotValue[slot] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        state[slot] = EVALUATED;
    }

    @Override
    public void setSample(int slot, Sample sample) {
        setValue(slot, sample.merit());
        slotSample[slot] = sample;
    }

    /** Returns the sample of a slot that has a value, or {@link Sample#NONE} in a run that makes none. */
    public Sample sampleOf(int slot) {
        return holdsSamples ? slotSample[slot] : Sample.NONE;
    }

    void recall(int slot, double value, Sample sample) {
        slotValue[slot] = value;
        state[slot] = RECALLED;
        if (holdsSamples) {
            slotSample[slot] = sample;
        }
    }

    void postpone(int slot) {
        state[slot] = POSTPONED;
        if (slot >= firstSlot[0]) {
            boxState[slotBox[slot]] = AWAITS_LATER_ROUND;
        }
    }

    void skip(int slot) {
        slotValue[slot] = Double.POSITIVE_INFINITY;
        slotPosition[slot] = SortedRegion.OUTSIDE;
        state[slot] = SKIPPED;
    }

    private void growBoxes(int capacity) {
        boxEntry = Arrays.copyOf(boxEntry, capacity);
        boxValue = Arrays.copyOf(boxValue, capacity);
        boxBucket = Arrays.copyOf(boxBucket, capacity);
        firstSlot = Arrays.copyOf(firstSlot, capacity + 1);
        boxCuts = Arrays.copyOf(boxCuts, capacity);
        boxState = Arrays.copyOf(boxState, capacity);
        middleBucket = new int[capacity];
        middlePosition = new byte[capacity];
    }

    private void growSlots(int needed) {
        int capacity = needed + needed / 2 + 32;
        state = Arrays.copyOf(state, capacity);
        slotBox = Arrays.copyOf(slotBox, capacity);
        slotCut = Arrays.copyOf(slotCut, capacity);
        slotValue = Arrays.copyOf(slotValue, capacity);
        slotRow = Arrays.copyOf(slotRow, capacity);
        slotBucket = Arrays.copyOf(slotBucket, capacity);
        slotPosition = Arrays.copyOf(slotPosition, capacity);
        slotSample = holdsSamples ? Arrays.copyOf(slotSample, capacity) : slotSample;
        groupSlot = new int[capacity];
        slotCell = Arrays.copyOf(slotCell, capacity);
        groupValue = new double[capacity];
    }
}
