package io.github.symdirect.cli.input.row;

import io.github.symdirect.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs tasks side by side and hands on what became of each in their order, as soon as all before it have ended. */
public final class Wave<T> {
    /** Work whose failure counts only when its turn comes. */
    @FunctionalInterface
    public interface Task<T> {
        T run() throws IOException;
    }

    /** Takes the outcome of a task, which returns its result or throws what it threw, and returns whether to go on. */
    @FunctionalInterface
    public interface Receiver<T> {
        boolean accept(int index, Task<T> outcome) throws IOException;
    }

    private final List<@Nullable Task<T>> outcomes;
    private final BitSet ended = new BitSet();
    private final Receiver<T> receiver;
    private int next;
    private volatile boolean stopped;
    private @Nullable Task<T> failure;

    private Wave(int count, Receiver<T> receiver) {
        this.outcomes = new ArrayList<>(Collections.nCopies(count, null));
        this.receiver = receiver;
    }

    /** Returns false if the receiver stopped the wave. It is called on the calling thread. */
    public static <T> boolean run(List<Task<T>> tasks, Workers workers, Receiver<T> receiver) throws IOException {
        Wave<T> wave = new Wave<>(tasks.size(), receiver);
        workers.run(
                tasks.size(),
                (index, worker) -> wave.outcomes.set(index, wave.stopped ? null : attempt(tasks.get(index))),
                wave::handOn);
        if (wave.failure != null) {
            wave.failure.run();
        }
        return !wave.stopped;
    }

    /** Runs a task now, and returns its outcome. */
    public static <T> Task<T> attempt(Task<T> task) {
        try {
            T result = task.run();
            return () -> result;
        } catch (IOException | RuntimeException e) {
            return () -> {
                throw e;
            };
        }
    }

    private void handOn(int index) {
        ended.set(index);
        try {
            for (; !stopped && ended.get(next); next++) {
                stopped = !receiver.accept(next, Objects.requireNonNull(outcomes.set(next, null)));
            }
        } catch (IOException | RuntimeException e) {
            stopped = true;
            failure = () -> {
                throw e;
            };
        }
    }
}
