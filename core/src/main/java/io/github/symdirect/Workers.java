package io.github.symdirect;

import java.util.function.IntConsumer;

/**
 * Runs independent tasks. Every parallel job in the library goes through this interface, and no result depends on
 * which implementation runs it. The {@code parallel} module has the multicore one.
 */
public interface Workers {
    /** One numbered piece of a job. */
    @FunctionalInterface
    interface Task {
        /**
         * Does piece {@code index}.
         *
         * @param worker below {@link #parallelism()}; no two pieces of one job run under the same number at once, so
         *     it can index scratch space
         */
        void run(int index, int worker);
    }

    /** Returns workers that run everything on the calling thread. */
    static Workers sequential() {
        return SequentialWorkers.INSTANCE;
    }

    /** Returns the largest number of tasks that run at once. */
    int parallelism();

    /**
     * Runs tasks {@code 0} to {@code count - 1}, each once, and returns when all have ended. Tasks may start jobs of
     * their own. If a task throws, tasks not yet begun are skipped and, once the running ones have ended, the
     * exception of the lowest-numbered failed task is rethrown. An interrupt does not end the job and stays set.
     *
     * @param onDone called on the calling thread with the number of each finished task, in any order; it sees all
     *     that the task wrote
     */
    void run(int count, Task task, IntConsumer onDone);

    /** Runs the tasks as {@link #run(int, Task, IntConsumer)} does, with nothing to do as each one ends. */
    default void run(int count, Task task) {
        run(count, task, index -> {});
    }
}
