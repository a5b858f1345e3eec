package io.github.symdirect.bench.targets;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.ToDoubleFunction;

/**
 * An objective for one thread that counts the calls before which the thread has allocated. A total of bytes could not
 * tell a small object for each evaluation from a few arrays that double.
 */
final class AllocationCounter implements ToDoubleFunction<double[]> {
    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final ToDoubleFunction<double[]> f;
    private long allocatedBytes;
    private long count;

    AllocationCounter(ToDoubleFunction<double[]> f) {
        this.f = f;
    }

    @Override
    public double applyAsDouble(double[] x) {
        long now = threads.getCurrentThreadAllocatedBytes();
        count += now > allocatedBytes ? 1 : 0;
        allocatedBytes = now;
        return f.applyAsDouble(x);
    }

    long count() {
        return count;
    }
}
