package io.github.symdirect.bench.scaling;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/**
 * Holds real threads in their evaluations, and lets them go in the order of their simulated ends. Time moves on when all
 * workers are held, or when the search has long been waiting with some idle. A worker that is slow to start then starts
 * later on this clock too, so an error counts against the search.
 */
final class SimulatedClock {
    /** Far longer than a thread takes to wake. */
    private static final long QUIET_MICROS = 1000;

    private record Evaluation(double end, Semaphore release) {}

    private final Thread search = Thread.currentThread();
    private final int workers;
    private final DoubleSupplier times;
    private final PriorityQueue<Evaluation> held = new PriorityQueue<>(Comparator.comparingDouble(Evaluation::end));
    private double now;
    private double work;
    private long lastChange;

    /** Call it on the thread that will search. */
    SimulatedClock(int workers, DoubleSupplier times) {
        this.workers = workers;
        this.times = times;
    }

    /** Returns when the evaluation that begins now has ended. */
    void spendEvaluation() {
        Evaluation own = begin();
        try {
            while (!own.release().tryAcquire(patience(own), TimeUnit.MICROSECONDS)) {
                advanceIfQuiet();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("the simulation was interrupted", e);
        }
    }

    synchronized double now() {
        return now;
    }

    synchronized double work() {
        return work;
    }

    private synchronized Evaluation begin() {
        double time = times.getAsDouble();
        Evaluation evaluation = new Evaluation(now + time, new Semaphore(0));
        work += time;
        held.add(evaluation);
        lastChange = System.nanoTime();
        if (held.size() == workers) {
            advance();
        }
        return evaluation;
    }

    /** Threads take turns to look, so that the more there are, the longer each sleeps. */
    private synchronized long patience(Evaluation own) {
        return QUIET_MICROS * (1 + (long) (own.end() % 1 * held.size()));
    }

    private synchronized void advanceIfQuiet() {
        boolean waits = search.getState() == Thread.State.WAITING;
        if (waits && !held.isEmpty() && System.nanoTime() - lastChange > 1000 * QUIET_MICROS) {
            advance();
        }
    }

    private void advance() {
        Evaluation first = held.remove();
        now = first.end();
        lastChange = System.nanoTime();
        first.release().release();
    }
}
