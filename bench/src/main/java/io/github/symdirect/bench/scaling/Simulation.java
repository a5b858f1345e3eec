package io.github.symdirect.bench.scaling;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Plays a trace on simulated cores, by the rules of {@code ForkJoinWorkers} but with free hand-offs. The core that
 * starts a job owns it: it handles the reports of finished tasks, runs a task when there is no report, and does nothing
 * else until the job ends. Every other free core takes the next task of the oldest job that has one.
 */
final class Simulation {
    private record Event(double time, long order, Runnable action) {}

    private final Queue<Event> events =
            new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
    private final Deque<RunningJob> open = new ArrayDeque<>();
    private int freeCores;
    private long scheduled;
    private double now;

    private Simulation(int cores) {
        freeCores = cores - 1;
    }

    /** Returns how long the traced work would take on that many cores. */
    static double nanos(TaskTrace work, int cores) {
        Simulation simulation = new Simulation(cores);
        simulation.play(work, 0, () -> {});
        for (Event event = simulation.events.poll(); event != null; event = simulation.events.poll()) {
            simulation.now = event.time();
            event.action().run();
        }
        return simulation.now;
    }

    private void after(double nanos, Runnable action) {
        events.add(new Event(now + nanos, scheduled++, action));
    }

    /** Plays a task from one of its pieces to its end. */
    private void play(TaskTrace task, int piece, Runnable whenDone) {
        if (piece == task.jobs().size()) {
            after((double) task.nanos().getLong(piece), whenDone);
            return;
        }
        after((double) task.nanos().getLong(piece), () -> {
            RunningJob job = new RunningJob(task.jobs().get(piece), () -> play(task, piece + 1, whenDone));
            open.add(job);
            job.continueOwner();
            employFreeCores();
        });
    }

    private void employFreeCores() {
        for (RunningJob job = oldestOpenJob(); job != null && freeCores > 0; job = oldestOpenJob()) {
            freeCores--;
            job.runNextTask(() -> {
                freeCores++;
                employFreeCores();
            });
        }
    }

    private @Nullable RunningJob oldestOpenJob() {
        while (!open.isEmpty() && !open.getFirst().hasUnclaimedTask()) {
            open.removeFirst();
        }
        return open.peekFirst();
    }

    private final class RunningJob {
        private final TaskTrace.Job job;
        private final Runnable whenDone;
        private int claimed;
        private int finished;
        private int reported;
        private boolean ownerWaits;

        RunningJob(TaskTrace.Job job, Runnable whenDone) {
            this.job = job;
            this.whenDone = whenDone;
        }

        boolean hasUnclaimedTask() {
            return claimed < job.tasks().size();
        }

        void runNextTask(Runnable next) {
            play(job.tasks().get(claimed++), 0, () -> {
                finished++;
                if (ownerWaits) {
                    continueOwner();
                }
                next.run();
            });
        }

        void continueOwner() {
            ownerWaits = false;
            if (reported < finished) {
                after((finished - reported) * job.nanosPerReport(), this::continueOwner);
                reported = finished;
            } else if (hasUnclaimedTask()) {
                runNextTask(this::continueOwner);
            } else if (reported == job.tasks().size()) {
                whenDone.run();
            } else {
                ownerWaits = true;
            }
        }
    }
}
