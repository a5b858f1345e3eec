package io.github.symdirect.internal.store;

import java.util.concurrent.atomic.AtomicLong;

/** What one run may spend on boxes. Runs without a limit of their own draw on one account, so that many still fit. */
public final class MemoryAllowance implements AutoCloseable {
    /** The limit of a run that has none of its own. */
    public static final long SHARED = Long.MAX_VALUE;

    private static final long SHARED_LIMIT = Runtime.getRuntime().maxMemory() / 2;
    private static final AtomicLong SHARED_USE = new AtomicLong();
    /** Use is booked in steps, and the first is free, so that small runs neither contend nor starve. */
    private static final long STEP = 1 << 18;

    private final long ownLimit;
    private long booked;

    public MemoryAllowance(long ownLimit) {
        this.ownLimit = ownLimit;
    }

    /** Returns how many bytes the run may hold in all. */
    public long limit() {
        return ownLimit != SHARED ? ownLimit : Math.max(0, SHARED_LIMIT - SHARED_USE.get()) + booked + STEP;
    }

    public void hold(long bytes) {
        if (ownLimit == SHARED && bytes > booked + STEP) {
            SHARED_USE.addAndGet(bytes - booked);
            booked = bytes;
        }
    }

    @Override
    public void close() {
        if (booked > 0) {
            SHARED_USE.addAndGet(-booked);
            booked = 0;
        }
    }
}
