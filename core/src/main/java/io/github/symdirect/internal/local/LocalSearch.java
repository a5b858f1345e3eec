package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.Probes;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.select.Selection;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;

/**
 * Adds the points of the local methods, called <em>probes</em>, to the search's rounds. Each probe raises the quota of
 * box evaluations, so the search stays globally convergent; the longer nothing improves, the more it raises it.
 */
public final class LocalSearch {
    /** Box evaluations for each probe while the best value is still falling. */
    private static final double LEAST_BOX_RATIO = 0.25;
    /** The ratio grows by one for this many evaluations a variable without gain, so probes then grow as a logarithm. */
    private static final double STALL_PER_VARIABLE = 1000;
    /** Keeps a round's probes within 8 MB in any dimension. A larger proposal takes several rounds. */
    private static final int MOST_COORDINATES = 1 << 20;

    private final Domain domain;
    private final Tally tally;
    private final LocalMethod method;
    private final Probes.Source source;

    /** The values of the method's last proposal, of which {@code received} have come. */
    private double[] values = new double[0];

    private int proposed;
    private int received;
    private int inRound;
    private double boxQuota;
    private double valueAtLastGain = Double.POSITIVE_INFINITY;
    private long lastGainAt;

    /** Starts after the first sample, and leaves the next few evaluations to the boxes. */
    public LocalSearch(Domain domain, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.domain = domain;
        this.tally = tally;
        method = new Scheduler(new SearchContext(domain, store, buckets, tally));
        source = (index, point) -> method.pointOf(received + index, point);
        boxQuota = Math.min(4 * domain.sides, 60);
    }

    /**
     * Proposes the probes of the next round: none if the boxes are so far below their quota that they need it whole.
     *
     * @param room how many points can be evaluated at once
     */
    public void ask(Probes probes, int room) {
        inRound = 0;
        if (boxesDue() > (double) Selection.mostDue(tally)) {
            return;
        }
        if (received == proposed) {
            nextProposal(room);
        }
        inRound = Math.min(proposed - received, MOST_COORDINATES / domain.dimension);
        probes.addAll(source, inRound);
        if (SearchContext.gains(valueAtLastGain, tally.bestValue)) {
            valueAtLastGain = tally.bestValue;
            lastGainAt = tally.samples;
        }
        double stall = (double) (tally.samples - lastGainAt) / (STALL_PER_VARIABLE * domain.sides);
        boxQuota += inRound * (LEAST_BOX_RATIO + stall);
    }

    /** Takes the values of a round, which start with those of its probes. */
    public void tell(double[] roundValues) {
        System.arraycopy(roundValues, 0, values, received, inRound);
        received += inRound;
    }

    /** Returns by how many evaluations the boxes are below their quota. */
    public double boxesDue() {
        return boxQuota - (double) tally.boxSamples;
    }

    /** The method learns its values only now, so that it also sees what boxes have found in the meantime. */
    private void nextProposal(int room) {
        if (proposed > 0) {
            method.tell(values, 0);
        }
        proposed = method.ask(room);
        received = 0;
        if (values.length < proposed) {
            values = new double[2 * proposed];
        }
    }
}
