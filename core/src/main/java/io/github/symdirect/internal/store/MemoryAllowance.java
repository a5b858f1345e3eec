package io.github.symdirect.internal.store;

import java.util.concurrent.atomic.AtomicLong;

/** How much memory the boxes of one run may take. Runs without a limit of their own share half of the heap. */
public final class MemoryAllowance implements AutoCloseable {
    /** The limit of a run that has none of its own. */
    public static final long SHARED = Long.MAX_VALUE;

    private static final long SHARED_LIMIT = Runtime.getRuntime().maxMemory() / 2;
    private static final AtomicLong SHARED_USE = new AtomicLong();
    /** Use is recorded in steps and the first is not, so small runs never touch the counter and always fit. */
    private static final long STEP = 1 << 18;

    private final long ownLimit;
    private long recorded;

    public MemoryAllowance(long ownLimit) {
        this.ownLimit = ownLimit;
    }

    /** Returns how many bytes the run may hold in all. */
    public long limit() {
        return ownLimit != SHARED ? ownLimit : Math.max(0, SHARED_LIMIT - SHARED_USE.get()) + recorded + STEP;
    }

    public void hold(long bytes) {
        if (ownLimit == SHARED && bytes > recorded + STEP) {
            SHARED_USE.addAndGet(bytes - recorded);
            recorded = bytes;
        }
    }

    @Override
    public void close() {
        if (recorded > 0) {
            SHARED_USE.addAndGet(-recorded);
            recorded = 0;
        }
    }
}
