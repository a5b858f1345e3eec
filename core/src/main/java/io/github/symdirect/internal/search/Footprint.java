package io.github.symdirect.internal.search;

import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.MemoryAllowance;

/** The memory that a search holds, against what it is allowed. */
record Footprint(MemoryAllowance allowance, BoxStore store, EvaluationCache cache) {
    /** A heap entry takes 13 bytes; the rest covers part-filled pages and chunks, and released rows. */
    private static final int BYTES_PER_BOX_BESIDE_SIDES = 32;

    /** Returns how many slots the next round may have. */
    long slotsThatFit() {
        return Math.min((allowance.limit() - bytes(0)) / bytesPerSlot(), BoxStore.MAX_ROWS - store.rows());
    }

    /** Claims the memory for a round with that many slots. */
    void hold(int slots) {
        allowance.hold(bytes(slots));
    }

    private long bytes(int slots) {
        return store.rows() * bytesPerBox() + cache.bytes() + slots * bytesPerSlot();
    }

    private long bytesPerBox() {
        return (long) Long.BYTES * store.sides + BYTES_PER_BOX_BESIDE_SIDES;
    }

    private long bytesPerSlot() {
        return bytesPerBox() + Round.BYTES_PER_SLOT;
    }
}
