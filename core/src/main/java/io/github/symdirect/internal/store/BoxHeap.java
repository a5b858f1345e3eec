package io.github.symdirect.internal.store;

import io.github.symdirect.internal.numeric.SortKeys;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * The boxes of one size, least (value, entry) first. Entries are unique, so the order in which boxes leave does not
 * depend on the order in which they came.
 *
 * <p>This is a quickheap (Paredes and Navarro): unordered piles between pivots, of which only the front one is split
 * and sorted, when a box is asked for. It reads memory in order and never sorts the many boxes that are never selected,
 * whereas a binary or four-ary heap spent a third of the engine's time on cache misses and mispredicted branches.
 * fastutil's heaps hold one primitive, and would have to look each value up.
 */
public final class BoxHeap {
    /** Receives one box. */
    public interface Visitor {
        void visit(double value, int entry);
    }

    /** Up to this size, sorting by insertion beats another split. */
    private static final int MAX_TO_SORT = 24;

    private final ArrayDeque<Pile.Page> spare;
    /** From the greatest values to the least. Those after {@code front} are empty and kept for reuse. */
    private Pile[] piles = new Pile[4];
    /** No pair in a pile comes before its pivot. The front pile has none. */
    private long[] pivotKeys = new long[4];

    private int[] pivotEntries = new int[4];

    private int front;
    /** Whether the front pile is one non-empty page in descending order. */
    private boolean sorted;

    private int size;

    BoxHeap(ArrayDeque<Pile.Page> spare) {
        this.spare = spare;
        piles[0] = new Pile(spare);
    }

    public int size() {
        return size;
    }

    public double leastValue() {
        Pile pile = sortedFront();
        return SortKeys.value(pile.keys[pile.size - 1]);
    }

    public int leastEntry() {
        Pile pile = sortedFront();
        return pile.entries[pile.size - 1];
    }

    void add(double value, int entry) {
        // Adding zero turns −0.0 into 0.0.
        long key = SortKeys.of(value + 0.0);
        int index = pileFor(key, entry);
        Pile pile = piles[index];
        pile.add(key, entry);
        size++;
        if (index == front && sorted) {
            sorted = pile.size <= Pile.PAGE;
            if (sorted) {
                insert(pile, pile.size - 1);
            }
        }
    }

    public void removeLeast() {
        Pile pile = sortedFront();
        pile.removeLast();
        size--;
        if (pile.size == 0) {
            sorted = false;
            front = Math.max(0, front - 1);
        }
    }

    /** Visits the boxes with a value below {@code limit}, in no particular order. */
    public void visitBelow(double limit, Visitor visitor) {
        for (int index = front; index >= 0 && (index == front || SortKeys.value(pivotKeys[index]) < limit); index--) {
            for (int i = 0; i < piles[index].size; i++) {
                double value = SortKeys.value(piles[index].key(i));
                if (value < limit) {
                    visitor.visit(value, piles[index].entry(i));
                }
            }
        }
    }

    private int pileFor(long key, int entry) {
        // Most boxes go to the pile of the greatest values, and most others to the front.
        if (front == 0 || key > pivotKeys[0]) {
            return 0;
        } else if (key < pivotKeys[front - 1]) {
            return front;
        }
        int index = 0;
        for (int candidates = front + 1; candidates > 1; ) {
            int half = candidates >>> 1;
            int above = index + half - 1;
            index += half & -Pile.precedes(key, entry, pivotKeys[above], pivotEntries[above]);
            candidates -= half;
        }
        return index;
    }

    private Pile sortedFront() {
        if (!sorted) {
            while (piles[front].size > MAX_TO_SORT) {
                splitFront();
            }
            for (int i = 1; i < piles[front].size; i++) {
                insert(piles[front], i);
            }
            sorted = true;
        }
        return piles[front];
    }

    private void splitFront() {
        Pile whole = piles[front];
        int pivot = medianOfThree(whole);
        Pile rest = emptyPile(front + 2);
        pivotKeys[front] = whole.key(pivot);
        pivotEntries[front] = whole.entry(pivot);
        whole.partition(emptyPile(front + 1), rest, pivotKeys[front], pivotEntries[front]);
        piles[front + 2] = whole;
        piles[front++] = rest;
    }

    private Pile emptyPile(int index) {
        if (index >= piles.length) {
            piles = Arrays.copyOf(piles, 2 * index);
            pivotKeys = Arrays.copyOf(pivotKeys, piles.length);
            pivotEntries = Arrays.copyOf(pivotEntries, piles.length);
        }
        if (piles[index] == null) {
            piles[index] = new Pile(spare);
        }
        return piles[index];
    }

    private static int medianOfThree(Pile pile) {
        int first = pile.size / 6;
        int second = pile.size / 2;
        int third = pile.size - first - 1;
        if (precedes(pile, first, second) == precedes(pile, second, third)) {
            return second;
        }
        return precedes(pile, second, first) == precedes(pile, first, third) ? first : third;
    }

    private static int precedes(Pile pile, int index, int other) {
        return Pile.precedes(pile.key(index), pile.entry(index), pile.key(other), pile.entry(other));
    }

    /** Moves a pair to its place among the descending ones before it. */
    private static void insert(Pile pile, int from) {
        long[] keys = pile.keys;
        int[] entries = pile.entries;
        long key = keys[from];
        int entry = entries[from];
        int at = from;
        for (; at > 0 && (keys[at - 1] < key || (keys[at - 1] == key && entries[at - 1] < entry)); at--) {
            keys[at] = keys[at - 1];
            entries[at] = entries[at - 1];
        }
        keys[at] = key;
        entries[at] = entry;
    }
}
