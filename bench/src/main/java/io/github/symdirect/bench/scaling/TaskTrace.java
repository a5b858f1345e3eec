package io.github.symdirect.bench.scaling;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;

/**
 * What one task did, or the whole solve: work of its own, with jobs in between.
 *
 * @param nanos the time of its own work before each job, and last the time after them all
 */
record TaskTrace(LongList nanos, List<Job> jobs) {
    /** One call of {@code Workers.run}, with the mean time that its owner took to handle a finished task. */
    record Job(List<TaskTrace> tasks, double nanosPerReport) {}
}
