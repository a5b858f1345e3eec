package io.github.symdirect.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.ObjectiveException;
import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.Result;
import io.github.symdirect.SymDirect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.api.java.function.DoubleFunction;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkObjectiveTest {
    // Local executors share this JVM, and so these fields.
    private static final AtomicInteger CALLS = new AtomicInteger();
    private static final CountDownLatch CANCELLED = new CountDownLatch(1);
    private static final AtomicReference<Thread> DRIVER = new AtomicReference<>();

    private final SparkSession spark = Sessions.local();

    static double bumps(double[] x) {
        return x[0] > 0.9
                ? Double.NaN
                : Arrays.stream(x).map(v -> v * v - StrictMath.cos(9 * v)).sum();
    }

    static Problem.Builder problem() {
        return Problem.builder(3).bounds(-1, 2);
    }

    static List<Object> figures(Result result) {
        return List.of(
                Arrays.toString(result.x()),
                result.value(),
                result.evaluations(),
                result.iterations(),
                result.boxesInside(),
                result.stop());
    }

    private Result minimize(DoubleFunction<double[]> function, Options.Builder options) {
        return SymDirect.minimize(
                problem().batchObjective(SparkObjective.of(spark, function)).build(), options.build());
    }

    @Test
    void equalsTheLocalResultAndResumesFromACheckpoint(@TempDir Path folder) {
        Options.Builder options = Options.builder().batch(24).maxEvaluations(300);
        Result local = SymDirect.minimize(
                problem().objective(SparkObjectiveTest::bumps).build(), options.build());
        DoubleFunction<double[]> counted = x -> {
            CALLS.incrementAndGet();
            return bumps(x);
        };
        options.checkpoint(folder.resolve("log"), "bumps");
        Result half = minimize(counted, options.listener(progress -> progress.evaluations() < 100));
        assertTrue(half.evaluations() < local.evaluations());
        assertEquals(figures(local), figures(minimize(counted, options.listener(progress -> true))));
        assertEquals(local.evaluations(), CALLS.get());
    }

    @Test
    void suggestsAPointForEachCore() {
        assertEquals(2, SparkObjective.of(spark, x -> 0).batch());
    }

    @Test
    void theFirstExceptionReachesTheDriverWithItsPoint() {
        SparkObjective objective = SparkObjective.of(spark, x -> {
            if (x[0]++ > 1) {
                throw new IOException("no licence");
            }
            return 0;
        });
        ObjectiveException failure =
                assertThrows(ObjectiveException.class, () -> objective.values(new double[][] {{1}, {2}, {3}}));
        assertArrayEquals(new double[] {2}, failure.point());
        assertEquals(
                "no licence",
                assertInstanceOf(IOException.class, failure.getCause()).getMessage());
    }

    @Test
    void anExceptionThatCannotBeSerialisedArrivesAsText() {
        DoubleFunction<double[]> failing = x -> {
            throw new Unsendable("at " + Arrays.toString(x));
        };
        ObjectiveException failure = assertThrows(ObjectiveException.class, () -> minimize(failing, Options.builder()));
        assertTrue(failure.getCause().getMessage().contains("Unsendable: at " + Arrays.toString(failure.point())));
    }

    @Test
    void refusesAFunctionThatCannotBeSent() {
        Object local = new Object();
        assertThrows(IllegalArgumentException.class, () -> SparkObjective.of(spark, x -> local.hashCode()));
    }

    @Test
    void anInterruptCancelsTheRoundAndKeepsTheBestSoFar() throws InterruptedException {
        DoubleFunction<double[]> stalling = x -> {
            Thread waiting = DRIVER.getAndSet(null);
            if (waiting != null) {
                waiting.interrupt();
                try {
                    new CountDownLatch(1).await();
                } finally {
                    CANCELLED.countDown();
                }
            }
            return x[0];
        };
        AtomicBoolean firstRound = new AtomicBoolean(true);
        Result result = minimize(stalling, Options.builder().listener(progress -> {
            // Only after the first round: the listener is also called when the interrupted one ends.
            if (firstRound.getAndSet(false)) {
                DRIVER.set(Thread.currentThread());
            }
            return true;
        }));
        assertTrue(Thread.interrupted());
        assertEquals("interrupted", result.stop().toString());
        assertTrue(result.found());
        assertTrue(CANCELLED.await(30, TimeUnit.SECONDS));
    }

    private static final class Unsendable extends Exception {
        private final Object connection = new Object();

        Unsendable(String message) {
            super(message);
        }
    }
}
