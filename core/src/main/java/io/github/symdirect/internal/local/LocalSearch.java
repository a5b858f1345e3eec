package io.github.symdirect.internal.local;

import io.github.symdirect.internal.local.constrained.Multistart;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.numeric.Gain;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.select.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler of the local methods. It adds their points, called <em>probes</em>, to the search's rounds. Each probe
 * raises the quota of box evaluations, so the search stays globally convergent.
 */
public final class LocalSearch implements Step.Source {
    /** Keeps a round's probes within 8 MB in any dimension. A larger step takes several rounds. */
    private static final int MAX_COORDINATES = 1 << 20;
    /**
     * A method needs some tens of rounds, one after another, whatever their width. So a batch larger than this is
     * reached only gradually, which leaves a run of 100,000 evaluations about 90 rounds.
     */
    private static final int FIRST_BATCH = 1024;

    private static final int SAMPLES_PER_BATCH_POINT = 64;

    // bench solutions chose the rest. Each probe earns the boxes 1 / n evaluations, within these limits.
    private static final double MIN_BOX_RATIO = 0.05;
    private static final double MAX_BOX_RATIO = 0.25;
    // The boxes take so many samples before the first descent, and half as many in the smaller region of sorted points.
    private static final int FIRST_BOXES_PER_SIDE = 8;
    private static final int MAX_FIRST_BOXES = 60;
    /** Methods need about n steps of n probes each, so the stall is measured against n². */
    private static final double STALL_PER_SQUARED_SIDE = 150;

    private static final double STALL_AMONG_BLOCKS = 500;
    /**
     * Each return to a known minimum earns the boxes this many more evaluations for a probe, over n³. In many variables
     * they would find little with them. From {@code bench solutions --gkls}.
     */
    private static final double BOX_RATIO_PER_RETURN = 120;

    /** Probes thin out as the run stalls. Rounds that widened faster would be too few for a method to end. */
    private static final double PROBES_PER_STALL = 8;
    /** A batch keeps at most one place for this many box samples so far, since the first boxes have few children. */
    private static final int SAMPLES_PER_BOX_PLACE = 4;

    /** An attempt under way, with the answers to its current step as they come in. */
    private static final class Pending {
        final Portfolio.Attempt attempt;
        Step step = Step.END;
        double[] merits = new double[0];
        List<Sample> samples = List.of();
        int received;

        /** How many of the step's points have had a place in a round. In an asynchronous run, some await their values. */
        int placed;

        /** The least merit among all the attempt's probes. */
        double least = Double.POSITIVE_INFINITY;
        /** What turns the number of a probe in the current round into that in the step. */
        int shift;

        Pending(Portfolio.Attempt attempt) {
            this.attempt = attempt;
            begin(attempt.first());
        }

        void begin(Step next) {
            step = next;
            merits = new double[next.size()];
            samples = new ArrayList<>();
            received = 0;
            placed = 0;
        }

        int unplaced() {
            return merits.length - placed;
        }
    }

    private final Tally tally;
    private final SearchContext context;
    private final Portfolio portfolio;
    private final int fullBatch;
    private final boolean needsSamples;
    private final int mostProbes;
    /** Box evaluations for each probe while the best value is still falling. */
    private final double leastBoxRatio;
    /** The ratio grows by one for this many samples without gain, so probes then grow as a logarithm. */
    private final double stallScale;

    /** Oldest first, which is also the order in which they get places in a round. */
    private final List<Pending> pending = new ArrayList<>();

    private Pending[] askerOf = new Pending[0];
    private int probes;

    /** The round's probes that no earlier round has had. */
    private int newProbes;

    private double boxQuota;
    private double valueAtLastGain = Double.POSITIVE_INFINITY;
    private long lastGainAt;

    /**
     * Starts after the first samples.
     *
     * @param general whether the methods for any function run; if not, there must be a multistart
     * @param batch how many points can be evaluated at once
     */
    public LocalSearch(Variables variables, Tally tally, boolean general, @Nullable Multistart multistart, int batch) {
        this.tally = tally;
        context = new SearchContext(variables, tally);
        fullBatch = batch;
        portfolio = new Portfolio(context, general, multistart);
        needsSamples = multistart != null;
        int n = context.sides;
        mostProbes = MAX_COORDINATES / variables.count();
        // Boxes find least among blocks, of which Δ orders only one coordinate.
        boolean blocks = context.structure == Structure.BLOCKS;
        leastBoxRatio = blocks ? MIN_BOX_RATIO : Math.max(MIN_BOX_RATIO, Math.min(1.0 / n, MAX_BOX_RATIO));
        int firstBoxes = FIRST_BOXES_PER_SIDE * n / (context.structure == Structure.SORTED ? 2 : 1);
        boxQuota = blocks ? 0 : Math.min(firstBoxes, MAX_FIRST_BOXES);
        // Boxes find no further optima, and cannot follow a constraint, so they never take over from a multistart.
        stallScale = multistart != null
                ? Double.POSITIVE_INFINITY
                : (blocks ? STALL_AMONG_BLOCKS : STALL_PER_SQUARED_SIDE) * n * n;
    }

    /**
     * Chooses the probes of the next round and returns their number: 0 if the boxes are so far behind that they need it.
     *
     * @param places how many new points the round is to hold, if there is a batch
     */
    public int ask(int places) {
        probes = 0;
        newProbes = 0;
        int batch = batch();
        context.beginRound(batch);
        boolean filled = batch > 1;
        // A round of boxes alone is due at once, unless there is a batch that so few boxes would leave mostly empty.
        if (boxesDue() > (double) Math.max(Selection.mostDue(tally), filled ? 2L * batch : 0)
                && (!filled || tally.boxSamples > batch)) {
            return 0;
        }
        if (Gain.exceedsRounding(valueAtLastGain, tally.bestValue)) {
            valueAtLastGain = tally.bestValue;
            lastGainAt = tally.samples;
        }
        double stall = (double) (tally.samples - lastGainAt) / stallScale;
        advance();
        int capacity = filled ? Math.min(probesAmong(places), mostProbes) : mostProbes;
        // One method fills no round, so more run side by side as the run stalls.
        int wanted = filled ? capacity : (int) Math.min(1 + PROBES_PER_STALL * stall, capacity);
        for (Pending next : pending) {
            place(next, capacity);
        }
        while (newProbes < wanted || (filled && portfolio.hasUnpolishedBest())) {
            Pending next = new Pending(portfolio.begin(wanted - newProbes));
            pending.add(next);
            place(next, capacity);
        }
        double forReturns = BOX_RATIO_PER_RETURN * portfolio.returns() / Math.pow(context.sides, 3);
        boxQuota += newProbes * (leastBoxRatio + stall + forReturns);
        return probes;
    }

    @Override
    public void pointOf(int probe, double[] point) {
        Pending asker = askerOf[probe];
        asker.step.points().pointOf(probe + asker.shift, point);
    }

    /** Takes the answers to the probes, which are a round's first slots. */
    public void tell(Round round) {
        for (int probe = 0; probe < probes; probe++) {
            if (!round.hasValue(probe)) {
                continue;
            }
            Pending asker = askerOf[probe];
            double merit = round.slotValue[probe];
            asker.least = Math.min(asker.least, merit);
            portfolio.claim(asker.attempt, merit, round.sampleOf(probe));
            // Answers are taken in order. One that comes early is asked for again.
            if (probe + asker.shift == asker.received) {
                asker.merits[asker.received++] = merit;
                if (needsSamples) {
                    asker.samples.add(round.sampleOf(probe));
                }
            }
        }
    }

    /** Returns the batch of the next round. */
    public int batch() {
        return (int) Math.min(fullBatch, Math.max(FIRST_BATCH, tally.samples / SAMPLES_PER_BATCH_POINT));
    }

    /** Returns whether the last round had a probe that no earlier one had. */
    public boolean hasNewProbes() {
        return newProbes > 0;
    }

    /** Returns whether the methods keep ending at minima that they have found before. */
    public boolean keepsReturning() {
        return portfolio.returns() > 0;
    }

    /** Returns by how many evaluations the boxes are below their quota. */
    public double boxesDue() {
        return boxQuota - (double) tally.boxSamples;
    }

    /** Methods learn their answers only now, so that they also see what boxes have found in the meantime. */
    private void advance() {
        int kept = 0;
        for (int i = 0; i < pending.size(); i++) {
            Pending next = pending.get(i);
            if (next.received == next.step.size() && next.step.size() > 0) {
                next.begin(next.step.next().apply(next.merits, next.samples));
            }
            if (next.step.size() == 0) {
                portfolio.settle(next.attempt, next.least);
            } else {
                pending.set(kept++, next);
            }
        }
        pending.subList(kept, pending.size()).clear();
    }

    /** Leaves the boxes what is due to them of a batch, as far as there are boxes and the oldest method is not held up. */
    private int probesAmong(int places) {
        long forBoxes = Math.min((long) Math.max(0, boxesDue()), 1 + tally.boxSamples / SAMPLES_PER_BOX_PLACE);
        int oldest = pending.isEmpty() ? 1 : pending.get(0).unplaced();
        return (int) Math.max(places - forBoxes, Math.min(places, oldest));
    }

    private void place(Pending asker, int capacity) {
        int room = Math.min(capacity - newProbes, mostProbes - (asker.placed - asker.received));
        int count = Math.min(asker.unplaced(), room);
        int first = probes;
        asker.shift = asker.received - first;
        asker.placed += count;
        newProbes += count;
        probes += asker.placed - asker.received;
        if (askerOf.length < probes) {
            askerOf = Arrays.copyOf(askerOf, 2 * probes);
        }
        Arrays.fill(askerOf, first, probes, asker);
        asker.attempt.account().charge(count);
    }
}
