package io.github.symdirect.internal.store;

import java.util.ArrayDeque;
import java.util.Arrays;

/** An unordered run of (key, entry) pairs within a {@link BoxHeap}. It grows by pages, which all heaps recycle. */
final class Pile {
    static final int PAGE = 64;

    static final class Page {
        final long[] keys = new long[PAGE];
        final int[] entries = new int[PAGE];
    }

    private static final Page NO_PAGE = new Page();

    int size;
    /** The arrays of the last page. */
    long[] keys = NO_PAGE.keys;

    int[] entries = NO_PAGE.entries;

    private final ArrayDeque<Page> spare;
    private Page[] pages = new Page[2];

    Pile(ArrayDeque<Page> spare) {
        this.spare = spare;
    }

    void add(long key, int entry) {
        int at = size & (PAGE - 1);
        if (at == 0) {
            addPage();
        }
        keys[at] = key;
        entries[at] = entry;
        size++;
    }

    long key(int index) {
        return pages[index / PAGE].keys[index % PAGE];
    }

    int entry(int index) {
        return pages[index / PAGE].entries[index % PAGE];
    }

    /** Only for a pile of one page. */
    void removeLast() {
        if (--size == 0) {
            spare.push(pages[0]);
        }
    }

    /** Empties this pile into one for the pairs before the pivot and one for the rest. */
    void partition(Pile before, Pile rest, long pivotKey, int pivotEntry) {
        Page lower = takePage();
        for (int index = 0; size > 0; index++) {
            Page page = pages[index];
            int count = Math.min(size, PAGE);
            int moved = 0;
            // Every pair is written to both places and only one of them advances, so nothing branches.
            for (int i = 0; i < count; i++) {
                long key = page.keys[i];
                int entry = page.entries[i];
                lower.keys[moved] = key;
                lower.entries[moved] = entry;
                page.keys[i - moved] = key;
                page.entries[i - moved] = entry;
                moved += precedes(key, entry, pivotKey, pivotEntry);
            }
            before.addAll(lower, moved);
            rest.addAll(page, count - moved);
            size -= count;
            spare.push(page);
        }
        spare.push(lower);
    }

    /** Returns 1 if the first pair comes first and 0 if not, without a branch: half of them would be mispredicted. */
    static int precedes(long key, int entry, long otherKey, int otherEntry) {
        // The borrow of the entries' subtraction is carried into the keys'; the rest corrects the sign for overflow.
        long limit = otherKey + ((entry - otherEntry) >>> 31);
        long difference = key - limit;
        return (int) ((difference ^ ((key ^ limit) & (difference ^ key))) >>> 63);
    }

    private void addAll(Page source, int count) {
        for (int done = 0; done < count; ) {
            int at = size & (PAGE - 1);
            if (at == 0) {
                addPage();
            }
            int run = Math.min(count - done, PAGE - at);
            System.arraycopy(source.keys, done, keys, at, run);
            System.arraycopy(source.entries, done, entries, at, run);
            size += run;
            done += run;
        }
    }

    private Page takePage() {
        return spare.isEmpty() ? new Page() : spare.pop();
    }

    private void addPage() {
        Page page = takePage();
        if (size / PAGE == pages.length) {
            pages = Arrays.copyOf(pages, 2 * pages.length);
        }
        pages[size / PAGE] = page;
        keys = page.keys;
        entries = page.entries;
    }
}
