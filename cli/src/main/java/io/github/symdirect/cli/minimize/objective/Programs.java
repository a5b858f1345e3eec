package io.github.symdirect.cli.minimize.objective;

import io.github.symdirect.Problem;
import io.github.symdirect.cli.minimize.objective.Program.Question;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The copies of an outside program that serve one run, one for each worker. A failure that ends the run releases
 * every worker at once, and closing leaves no process behind.
 */
public final class Programs implements Objective {
    /** What the JVM puts in an argument for bytes that the locale's encoding lacks. */
    private static final int UNDECODABLE = 0xFFFD;

    private static final long WATCH_MILLIS = 50;
    private static final Duration SUSPICIOUS_SILENCE = Duration.ofSeconds(15);
    private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(2);
    /** A signal sent to a whole job can kill a program before this process has heard of it. */
    private static final Duration SIGNAL_LAG = Duration.ofMillis(200);

    private final List<String> command;
    private final int constraints;
    private final @Nullable Duration timeout;
    private final boolean skipsFailures;
    private final AtomicBoolean hasSkipped = new AtomicBoolean();
    private final Consumer<String> warnings;
    private final List<Program> copies = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor(Program::daemon);
    private volatile boolean mayLackFlush = true;
    private volatile boolean abandoned;
    private volatile @Nullable Fault fault;

    private record Fault(@Nullable Program program, String description) {}

    /** With {@code skipsFailures}, a copy that dies or times out is ended and the others go on. */
    @SuppressWarnings("FutureReturnValueIgnored") // The watchdog runs until close() shuts it down.
    public Programs(
            List<String> command,
            int constraints,
            @Nullable Duration timeout,
            boolean skipsFailures,
            Consumer<String> warnings) {
        if (command.stream().anyMatch(word -> word.indexOf(UNDECODABLE) >= 0)) {
            throw new IllegalArgumentException("the program's command line has characters that this locale cannot"
                    + " pass on; run with a UTF-8 locale, such as LC_ALL=C.UTF-8");
        }
        if (ProcessFamily.isMissing(command.get(0))) {
            throw new IllegalArgumentException("cannot start \"" + command.get(0) + "\": there is no such executable"
                    + " file. Write ./NAME for a file in this folder, and put the interpreter before a script;"
                    + " no shell is involved");
        }
        this.command = List.copyOf(command);
        this.constraints = constraints;
        this.timeout = timeout;
        this.skipsFailures = skipsFailures;
        this.warnings = warnings;
        watchdog.scheduleWithFixedDelay(this::watch, WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public String identity() {
        return command.stream().map(Programs::quoted).collect(Collectors.joining(" ", "-- ", ""));
    }

    @Override
    public void addTo(Problem.Builder problem) {
        if (constraints > 0) {
            problem.constrainedObjectivePerWorker(constraints, this::startCopy);
        } else {
            problem.objectivePerWorker(() -> startCopy().andThen(values -> values[0])::apply);
        }
    }

    @Override
    public synchronized void abandon() {
        abandoned = true;
        copies.forEach(program -> program.latest().answer().cancel(false));
    }

    @Override
    public Optional<ProgramException> failure() {
        return Optional.ofNullable(fault).map(this::report);
    }

    @Override
    public Optional<ProgramException> unanswered() {
        return copies.stream()
                .filter(program -> program.latest().answer().isCancelled())
                .findFirst()
                .map(program -> report(faultAt(program, "had not answered when the run stopped")));
    }

    @Override
    public synchronized void close() {
        if (watchdog.isShutdown()) {
            return;
        }
        watchdog.shutdown();
        boolean orderly = !abandoned;
        abandon();
        copies.forEach(Program::dismiss);
        List<ProcessFamily> families = copies.stream().map(Program::family).toList();
        if (orderly) {
            ProcessFamily.await(
                    () -> families.stream().noneMatch(family -> family.leader().isAlive()), TIME_TO_LEAVE);
        }
        ProcessFamily.end(families);
    }

    private synchronized Function<double[], double[]> startCopy() {
        refuseIfAbandoned();
        try {
            var program = new Program(command, constraints);
            copies.add(program);
            return point -> evaluate(program, Protocol.line(point));
        } catch (IOException e) {
            throw endRun(new Fault(null, "could not be started: " + e.getMessage()));
        }
    }

    private double[] evaluate(Program program, String point) {
        Question question;
        synchronized (this) {
            refuseIfAbandoned();
            question = program.ask(point);
        }
        try {
            double[] values = question.answer().join();
            mayLackFlush = false;
            return values;
        } catch (CompletionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            Fault failed = faultAt(program, String.valueOf(cause.getMessage()));
            // A wrong answer is a mistake in the program, not a property of the point.
            boolean skips = skipsFailures && !(cause instanceof Protocol.Violation);
            if (!skips || program.wasSignalled()) {
                ProcessFamily.await(() -> abandoned, SIGNAL_LAG);
            }
            throw skips && !abandoned ? skip(program, failed) : endRun(failed);
        }
    }

    /** Ends the copy. The library counts the exception that this returns as a failure, and starts another copy. */
    private ProgramException skip(Program program, Fault failed) {
        synchronized (this) {
            refuseIfAbandoned();
            program.dismiss();
        }
        ProcessFamily.end(List.of(program.family()));
        copies.remove(program);
        ProgramException report = report(failed);
        if (!hasSkipped.getAndSet(true)) {
            warnings.accept("skipping a point, and any later ones that fail: " + report.getMessage());
        }
        return report;
    }

    private void refuseIfAbandoned() {
        if (abandoned) {
            throw new CancellationException("the run has stopped");
        }
    }

    /** Keeps the first fault, and returns an exception that the library never skips. */
    private synchronized CancellationException endRun(Fault first) {
        if (!abandoned) {
            fault = first;
            abandon();
        }
        return new CancellationException(first.description());
    }

    private void watch() {
        for (Program program : copies) {
            Question question = program.latest();
            if (timeout != null && question.openFor(timeout)) {
                question.answer()
                        .completeExceptionally(new IOException("did not answer within " + timeout.toMillis() / 1000.0
                                + " s. Raise --eval-timeout, or see that it flushes its output after each line"));
            } else if (mayLackFlush && question.openFor(SUSPICIOUS_SILENCE)) {
                mayLackFlush = false;
                warnings.accept("still waiting for the first value. Unless " + command.get(0)
                        + " is just slow, see that it flushes its output after each line");
            }
            program.noticeDeath();
        }
    }

    /** Quotes as a shell would need it, so that different commands never read the same. */
    private static String quoted(String word) {
        return word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static Fault faultAt(Program program, String what) {
        return new Fault(program, what + "\npoint: " + program.latest().point());
    }

    private ProgramException report(Fault reported) {
        Program program = reported.program();
        String said = program == null ? "" : program.errorOutput();
        return new ProgramException(
                command.get(0) + " " + reported.description() + (said.isEmpty() ? "" : "\nits error output:\n" + said));
    }
}
