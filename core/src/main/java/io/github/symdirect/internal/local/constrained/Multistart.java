package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import java.util.List;

/** Starts the methods that see each constraint's value and each variable's kind, and collects the minima they find. */
public final class Multistart {
    private final Variables variables;
    private final EvaluationCache cache;
    private final Optima optima;
    private final Starts starts;
    private final Lattice lattice;
    private final int batch;
    private Sample polished = Sample.NONE;

    /** The cache must archive its samples. Those that it has already are candidates for the first starts. */
    public Multistart(Variables variables, EvaluationCache cache, Optima optima, int batch) {
        this.batch = batch;
        this.variables = variables;
        this.cache = cache;
        this.optima = optima;
        starts = new Starts(variables, optima);
        starts.chooseAmong(cache.samples());
        lattice = new Lattice(variables, cache);
    }

    /** Returns whether the run's best sample is new, and may be no local minimum yet. */
    public boolean wantsPolish(Sample best) {
        return best.reallyImprovesOn(polished) && (!best.isFeasible() || optima.wants(best));
    }

    /** Notes a sample that one of its own descents has asked for, and which therefore needs no other. */
    public void claim(Sample sample) {
        polished = sample.isBetterThan(polished) ? sample : polished;
    }

    /** Descends from the run's best sample. */
    public Step polish(Sample best) {
        polished = best;
        return descend(best);
    }

    /** Descends from the next of the {@link Starts}. */
    public Step restart() {
        return starts.next(this::descend);
    }

    /** Returns whether all variables are integers, as {@link #searchLattice} needs. */
    public boolean hasLattice() {
        return variables.free(i -> !variables.isInteger(i)).length == 0;
    }

    /** Asks for about that many new points of the {@link Lattice}. */
    public Step searchLattice(int wanted) {
        return lattice.next(wanted);
    }

    /** Returns the minima wanted, as far as they are known, led by the run's best sample, which is feasible. */
    public List<Sample> optima(Sample best) {
        if (cache.evaluated() >= variables.points()) {
            lattice.addMinimaTo(optima);
        }
        return optima.ledBy(best);
    }

    private Step descend(Sample start) {
        return new Descent(variables, optima, batch).from(start);
    }
}
