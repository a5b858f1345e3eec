package io.github.symdirect.cli.minimize.objective;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * One running copy of an outside program. Its pipes are used from a thread of its own, because a read or write on a
 * pipe can be neither timed out nor interrupted.
 */
final class Program {
    /** How long a closed pipe may run ahead of the exit code, or the exit code ahead of the last answer. */
    private static final Duration EXIT_LAG = Duration.ofMillis(500);

    private final ProcessFamily family;
    private final Process process;
    private final int constraints;
    private final ErrorTail errors = new ErrorTail();
    private final ExecutorService pipes = Executors.newSingleThreadExecutor(Program::daemon);
    private volatile Question latest = new Question("", 0, CompletableFuture.completedFuture(new double[0]));
    private boolean hasAnswered;

    /** A point, the {@link System#nanoTime} at which it was put, and the values or failure that come of it. */
    record Question(String point, long askedAt, CompletableFuture<double[]> answer) {
        boolean openFor(Duration time) {
            return !answer.isDone()
                    && Duration.ofNanos(System.nanoTime() - askedAt).compareTo(time) >= 0;
        }
    }

    Program(List<String> command, int constraints) throws IOException {
        this.constraints = constraints;
        family = new ProcessFamily(command);
        process = family.leader();
        daemon(() -> errors.drain(process.getErrorStream())).start();
    }

    static Thread daemon(Runnable work) {
        var thread = new Thread(work, "symdirect-program");
        thread.setDaemon(true);
        return thread;
    }

    /** Puts a point to the program. A failed answer's message completes the sentence "the program ...". */
    Question ask(String point) {
        var question = new Question(point, System.nanoTime(), new CompletableFuture<>());
        latest = question;
        pipes.execute(() -> converse(question));
        return question;
    }

    Question latest() {
        return latest;
    }

    ProcessFamily family() {
        return family;
    }

    String errorOutput() {
        return errors.text();
    }

    /** Returns whether a signal may have ended it: shells and Java report that as 128 plus the signal's number. */
    boolean wasSignalled() {
        return !process.isAlive() && process.exitValue() > 128;
    }

    /** Fails the open question of a program that has died while a child of its own holds the pipes open. */
    void noticeDeath() {
        Question question = latest;
        if (!process.isAlive() && !ProcessFamily.await(question.answer()::isDone, EXIT_LAG)) {
            question.answer().completeExceptionally(death());
        }
    }

    /** Ends the program's input, which tells it that no more points will come. */
    void dismiss() {
        if (pipes.isShutdown()) {
            return;
        }
        family.noteDescendants();
        pipes.execute(() -> {
            try {
                process.getOutputStream().close();
            } catch (IOException alreadyClosedByTheProgram) {
                // That is all that closing was meant to achieve.
            }
        });
        pipes.shutdown();
    }

    private void converse(Question question) {
        try {
            double[] values = Protocol.exchange(
                    question.point(), constraints, process.getOutputStream(), process.getInputStream());
            if (!hasAnswered) {
                hasAnswered = true;
                family.noteDescendants();
            }
            question.answer().complete(values);
        } catch (Protocol.Violation violation) {
            question.answer().completeExceptionally(violation);
        } catch (IOException closedPipe) {
            question.answer().completeExceptionally(death());
        }
    }

    private IOException death() {
        if (!ProcessFamily.await(() -> !process.isAlive(), EXIT_LAG)) {
            return new IOException("closed its input or output without answering");
        }
        int code = process.exitValue();
        return new IOException("ended with exit code " + code + " without answering"
                + (code == 0 ? ": it must go on reading points until its input ends" : ""));
    }
}
