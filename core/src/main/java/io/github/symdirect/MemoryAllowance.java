package io.github.symdirect;

import java.util.concurrent.atomic.AtomicLong;

/** What one run may spend on boxes. Runs without a limit of their own draw on one account, so that many still fit. */
final class MemoryAllowance implements AutoCloseable {
    private static final long SHARED_LIMIT = Runtime.getRuntime().maxMemory() / 2;
    private static final AtomicLong SHARED_USE = new AtomicLong();
    /** Use is booked in steps, and the first is free, so that small runs neither contend nor starve. */
    private static final long STEP = 1 << 18;

    private final long ownLimit;
    private long booked;

    MemoryAllowance(long ownLimit) {
        this.ownLimit = ownLimit;
    }

    /** Returns how many bytes the run may hold in all. */
    long limit() {
        return ownLimit != Options.UNLIMITED ? ownLimit : Math.max(0, SHARED_LIMIT - SHARED_USE.get()) + booked + STEP;
    }

    void hold(long bytes) {
        if (ownLimit == Options.UNLIMITED && bytes > booked + STEP) {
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
