package io.github.symdirect.internal.multistart;

import io.github.symdirect.internal.sample.Archive;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proposes the points of local searches, round by round, and is told their samples. A best point that another method
 * has found gets a descent first. Otherwise descents begin at new {@link Starts}.
 */
public final class Multistart {
    private final Variables variables;
    private final Optima optima;
    private final Starts starts;
    private final @Nullable Lattice lattice;
    private final int batch;
    private final Deque<Request> waiting = new ArrayDeque<>();
    /** The requests of the round under way. */
    private final List<Request> running = new ArrayList<>();

    private @Nullable Sample polished;
    private long proposed;
    private long proposedByLattice;

    /** {@code batch} is the number of points that a round should have; descents run side by side to fill it. */
    public Multistart(Variables variables, Archive archive, Optima optima, int batch) {
        this.variables = variables;
        this.optima = optima;
        this.batch = batch;
        starts = new Starts(variables, optima);
        starts.chooseAmong(archive.samples());
        lattice = variables.free(i -> !variables.isInteger(i)).length == 0 ? new Lattice(variables, archive) : null;
    }

    /** Returns how many points have been proposed, known ones included. */
    public long proposed() {
        return proposed;
    }

    /** Returns the sorted points of the next round, given the run's best sample. At least one variable must be free. */
    public List<double[]> propose(Sample best) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < batch) {
            Request request = waiting.isEmpty() ? begin(best, batch - points.size()) : waiting.remove();
            // One point too many would cost a second wave on as many workers as the batch has points.
            if (!points.isEmpty() && points.size() + request.points().size() > batch) {
                waiting.addFirst(request);
                break;
            }
            running.add(request);
            points.addAll(request.points());
        }
        proposed += points.size();
        return points;
    }

    /** Takes the samples of the points last proposed, in their order. */
    public void tell(List<Sample> samples) {
        int from = 0;
        for (Request request : running) {
            int to = from + request.points().size();
            Request next = request.then().apply(samples.subList(from, to));
            if (!next.isDone()) {
                waiting.add(next);
            }
            from = to;
        }
        running.clear();
    }

    /** Completes the optima once every point of a finite space has been evaluated. */
    public void finishExhausted() {
        if (lattice != null) {
            lattice.addMinimaTo(optima);
        }
    }

    private Request begin(Sample best, int room) {
        if (polished == null || best.improvesOn(polished, Optima.SAME_VALUE)) {
            polished = best;
            if (optima.wants(best) || (best.isDefined() && !best.isFeasible())) {
                return new Descent(variables, optima).from(best);
            }
        }
        if (lattice != null && 2 * proposedByLattice < proposed) {
            Request request = lattice.next(room);
            proposedByLattice += request.points().size();
            if (!request.isDone()) {
                return request;
            }
        }
        return starts.next(start -> new Descent(variables, optima).from(start));
    }
}
