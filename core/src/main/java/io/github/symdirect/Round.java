package io.github.symdirect;

import java.util.Arrays;

/**
 * The work of one round, as arrays that every round reuses. A <em>slot</em> is a point that may need a value: first the
 * probes, then the outer children of each selected box. The middle child keeps its parent's row and value.
 *
 * <p>The owning thread lays the round out. A task then writes the slots in its range, and the boxes that lie wholly in it.
 */
final class Round {
    /** What a slot and its share of a box take in these arrays, with room for their growth. */
    static final int BYTES_PER_SLOT = 80;

    static final byte WAITING = 0;
    static final byte SKIPPED = 1;
    static final byte EVALUATED = 2;
    /** The child is kept, but its centre is the mirror image of a sibling's and takes that value. */
    static final byte MIRRORED = 3;

    final Probes probes;

    int boxes;
    int[] boxEntry = new int[16];
    double[] boxValue = new double[16];
    int[] boxBucket = new int[16];
    /** One longer than the others: box b has the slots from {@code firstSlot[b]} up to {@code firstSlot[b + 1]}. */
    int[] firstSlot = new int[17];
    /** Slots whose task has not reported yet; zero once the box is filed. */
    int[] unreported = new int[16];

    int[] middleBucket = new int[16];
    byte[] middlePosition = new byte[16];

    int slots;
    byte[] state = new byte[0];
    int[] slotBox = new int[0];
    int[] slotRow = new int[0];
    double[] slotValue = new double[0];
    int[] slotBucket = new int[0];
    byte[] slotPosition = new byte[0];

    private final Domain domain;
    private final BoxStore store;
    private final boolean centresAreSorted;

    Round(Domain domain, BoxStore store, boolean centresAreSorted) {
        this.centresAreSorted = centresAreSorted;
        this.domain = domain;
        this.store = store;
        probes = new Probes(domain);
    }

    /** Starts a round that holds the probes and no box. */
    void begin() {
        boxes = 0;
        slots = probes.count();
        firstSlot[0] = slots;
    }

    int addBox(int entry, double value, int bucket, int children) {
        if (boxes == boxEntry.length) {
            growBoxes();
        }
        boxEntry[boxes] = entry;
        boxValue[boxes] = value;
        boxBucket[boxes] = bucket;
        unreported[boxes] = children;
        slots += children;
        firstSlot[boxes + 1] = slots;
        return boxes++;
    }

    /** Reserves a row for every child. */
    void reserve() {
        if (slots > state.length) {
            growSlots();
        }
        Arrays.fill(state, 0, slots, WAITING);
        for (int box = 0; box < boxes; box++) {
            for (int slot = firstSlot[box]; slot < firstSlot[box + 1]; slot++) {
                slotBox[slot] = box;
                slotRow[slot] = store.reserve();
            }
        }
    }

    /** Writes the sorted point of a slot; a child must have been sampled. */
    void pointOf(int slot, double[] point) {
        if (slot < firstSlot[0]) {
            System.arraycopy(probes.point(slot), 0, point, 0, point.length);
        } else {
            domain.centreOf(store.chunk(slotRow[slot]), store.offset(slotRow[slot]), point);
            if (!centresAreSorted) {
                domain.sort(point);
            }
        }
    }

    /** Every undefined value becomes +∞ here, so nothing later meets NaN. */
    void setValue(int slot, double value) {
        slotValue[slot] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        state[slot] = EVALUATED;
    }

    void skip(int slot) {
        slotValue[slot] = Double.POSITIVE_INFINITY;
        slotPosition[slot] = SortedRegion.OUTSIDE;
        state[slot] = SKIPPED;
    }

    private void growBoxes() {
        int capacity = 2 * boxes;
        boxEntry = Arrays.copyOf(boxEntry, capacity);
        boxValue = Arrays.copyOf(boxValue, capacity);
        boxBucket = Arrays.copyOf(boxBucket, capacity);
        firstSlot = Arrays.copyOf(firstSlot, capacity + 1);
        unreported = Arrays.copyOf(unreported, capacity);
        middleBucket = new int[capacity];
        middlePosition = new byte[capacity];
    }

    private void growSlots() {
        int capacity = slots + slots / 2 + 32;
        state = new byte[capacity];
        slotBox = new int[capacity];
        slotRow = new int[capacity];
        slotValue = new double[capacity];
        slotBucket = new int[capacity];
        slotPosition = new byte[capacity];
    }
}
