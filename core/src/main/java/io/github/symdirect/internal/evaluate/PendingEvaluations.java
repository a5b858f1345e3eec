package io.github.symdirect.internal.evaluate;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.sample.Sample;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The evaluations under way in an asynchronous run. The whole run is one job of the workers. Its task on the calling
 * thread is the search, which submits points and collects their samples. Each other task takes points from one queue and
 * returns them through another, until the search ends. A sample goes to the cache, where a later round finds it.
 */
public final class PendingEvaluations {
    /** A pool that starts no worker in this time is taken to be busy, and the search then makes the calls itself. */
    private static final long START_MILLIS = 200;

    /** One point, as a round of its own. */
    private static final class Call implements Points {
        static final Call LAST = new Call(new double[0], -1, false);

        final double[] point;
        final int numberInCache;
        final boolean inUndefinedBox;

        /** Stays null if the run ends first. */
        @Nullable
        Sample sample;

        @Nullable
        Throwable thrown;

        Call(double[] point, int numberInCache, boolean inUndefinedBox) {
            this.point = point;
            this.numberInCache = numberInCache;
            this.inUndefinedBox = inUndefinedBox;
        }

        @Override
        public boolean isWaiting(int slot) {
            return sample == null;
        }

        @Override
        public boolean isInUndefinedBox(int slot) {
            return inUndefinedBox;
        }

        @Override
        public void pointOf(int slot, double[] target) {
            System.arraycopy(point, 0, target, 0, point.length);
        }

        @Override
        public void setValue(int slot, double value) {
            setSample(slot, new Sample(point, value, Sample.UNCONSTRAINED, false));
        }

        @Override
        public void setSample(int slot, Sample answer) {
            sample = answer;
        }
    }

    private final ObjectiveEvaluator evaluator;
    private final EvaluationCache cache;
    private final Consumer<Sample> counter;
    private final Workers workers;
    private final BlockingQueue<Call> submitted = new LinkedBlockingQueue<>();
    private final BlockingQueue<Call> finished = new LinkedBlockingQueue<>();
    private final CountDownLatch firstWorker = new CountDownLatch(1);

    // Only the search's thread uses these.
    private int underWay;
    private int ownNumber;
    private boolean abandoned;
    private @Nullable Throwable failure;

    /** {@code counter} is told of each sample, on the search's thread. */
    public PendingEvaluations(
            ObjectiveEvaluator evaluator, EvaluationCache cache, Consumer<Sample> counter, Workers workers) {
        this.evaluator = evaluator;
        this.cache = cache;
        this.counter = counter;
        this.workers = workers;
    }

    /** Runs the search, and returns its result once every evaluation has ended and been counted. */
    public <T> T serve(Supplier<T> search) {
        Thread caller = Thread.currentThread();
        AtomicBoolean begun = new AtomicBoolean();
        AtomicInteger toBegin = new AtomicInteger(workers.parallelism());
        AtomicReference<T> result = new AtomicReference<>();
        workers.run(workers.parallelism(), (task, worker) -> {
            boolean isCaller = Thread.currentThread() == caller;
            // Workers need not use the calling thread, and then the last task to begin is the search.
            boolean isLast = toBegin.decrementAndGet() == 0;
            if ((isCaller || isLast) && !begun.getAndSet(true)) {
                ownNumber = worker;
                result.set(lead(search));
            } else if (!isCaller) {
                work(worker);
            }
        });
        throwFailure();
        return Objects.requireNonNull(result.get());
    }

    /** Returns how many more points may be submitted now, if the run may make that many more evaluations. */
    public int vacancies(long evaluationsLeft) {
        return (int) Math.max(0, Math.min(workers.parallelism() - 1, evaluationsLeft) - underWay);
    }

    /** Hands a waiting point to the workers. {@code best} is the run's best sample so far. */
    public void submit(Points points, int slot, double[] point, int numberInCache, Sample best) {
        points.pointOf(slot, point);
        Call call = new Call(point, numberInCache, points.isInUndefinedBox(slot));
        // Failures can be much quicker than answers, so the run gives up only when no answer is on its way.
        while (evaluator.isAboutToGiveUp() && underWay > 0) {
            collect(true);
        }
        boolean isLeft = evaluator.evaluateAhead(call, 0, 1, best);
        underWay++;
        (isLeft ? submitted : finished).add(call);
    }

    /**
     * Takes in the evaluations that have ended, after waiting for one if asked to. Returns false once one has been left
     * out because the run is ending.
     */
    public boolean collect(boolean waits) {
        takeIn(waits);
        throwFailure();
        return !abandoned;
    }

    /** Returns whether any evaluation is under way. */
    public boolean isBusy() {
        return underWay > 0;
    }

    private <T> T lead(Supplier<T> search) {
        try {
            awaitFirstWorker();
            return search.get();
        } finally {
            // Points that no worker has begun are dropped, and each worker passes the last call on to the next.
            while (submitted.poll() != null) {
                underWay--;
            }
            submitted.add(Call.LAST);
            while (underWay > 0) {
                takeIn(true);
            }
        }
    }

    private void awaitFirstWorker() {
        try {
            firstWorker.await(START_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(int worker) {
        firstWorker.countDown();
        for (Call call = take(submitted); call.numberInCache >= 0; call = take(submitted)) {
            evaluate(call, worker);
        }
        submitted.add(Call.LAST);
    }

    private void evaluate(Call call, int worker) {
        try {
            evaluator.evaluate(call, 0, 1, worker);
        } catch (Throwable thrown) {
            call.thrown = thrown;
        }
        finished.add(call);
    }

    private void takeIn(boolean waits) {
        boolean blocks = waits && underWay > 0 && finished.isEmpty();
        Call unserved = blocks && firstWorker.getCount() > 0 ? submitted.poll() : null;
        if (unserved != null) {
            evaluate(unserved, ownNumber);
        }
        for (Call call = blocks ? take(finished) : finished.poll(); call != null; call = finished.poll()) {
            underWay--;
            Sample sample = call.sample;
            failure = failure == null ? call.thrown : failure;
            abandoned |= sample == null;
            if (sample != null) {
                cache.set(call.numberInCache, sample.merit(), sample);
                counter.accept(sample);
            }
        }
    }

    private void throwFailure() {
        if (failure instanceof ObjectiveFailure ofObjective) {
            ofObjective.throwUnlessInterrupted();
        } else if (failure instanceof RuntimeException exception) {
            throw exception;
        } else if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw new IllegalStateException("a task threw " + failure, failure);
        }
    }

    /** Waits in spite of an interrupt, and leaves that set. */
    private static Call take(BlockingQueue<Call> queue) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return queue.take();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
