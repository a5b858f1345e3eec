package io.github.symdirect.internal.local;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.local.descent.Sample;
import io.github.symdirect.internal.local.descent.Step;
import io.github.symdirect.internal.local.descent.Structure;
import io.github.symdirect.internal.round.Probes;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.select.Selection;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds the points of the local methods, called <em>probes</em>, to the search's rounds. Each probe raises the quota of
 * box evaluations, so the search stays globally convergent; the longer nothing improves, the more it raises it.
 */
public final class LocalSearch {
    /** Keeps a round's probes within 8 MB in any dimension. A larger step takes several rounds. */
    private static final int MOST_COORDINATES = 1 << 20;

    /** A run of a local method, with the values of its current step as they come in. */
    private static final class Lane {
        final Portfolio.Entry entry;
        Step step = Step.END;
        double[] values = new double[0];
        int received;
        /** Where its probes lie in the current round. */
        int first;

        int count;

        Lane(Portfolio.Run run) {
            entry = run.entry();
            begin(run.first());
        }

        void begin(Step next) {
            step = next;
            values = new double[next.size()];
            received = 0;
        }
    }

    private final Tally tally;
    private final SearchContext context;
    private final Portfolio portfolio;
    private final int mostProbes;
    /** Box evaluations for each probe while the best value is still falling. */
    private final double leastBoxRatio;
    /** The ratio grows by one for this many samples without gain, so probes then grow as a logarithm. */
    private final double stallScale;
    /** Oldest first, which is also the order in which they get room in a round. */
    private final List<Lane> lanes = new ArrayList<>();

    private final Probes.Source source = this::pointOf;
    private Lane[] laneOf = new Lane[0];
    private int inRound;
    private double boxQuota;
    private double valueAtLastGain = Double.POSITIVE_INFINITY;
    private long lastGainAt;

    /** Starts after the first sample, and leaves the next few evaluations to the boxes. */
    public LocalSearch(Domain domain, BoxStore store, SizeBuckets buckets, Tally tally) {
        this.tally = tally;
        context = new SearchContext(domain, store, buckets, tally);
        portfolio = new Portfolio(context);
        int n = domain.sides;
        mostProbes = MOST_COORDINATES / domain.dimension;
        // Boxes find less as variables grow in number, and least among blocks, of which Δ orders only one coordinate.
        boolean blocks = context.structure == Structure.BLOCKS;
        leastBoxRatio = blocks ? 0.05 : Math.max(0.05, Math.min(0.25, 1.5 / n));
        stallScale = n * Math.max(1000, (blocks ? 500.0 : 140.0) * n);
        boxQuota = blocks ? 0 : Math.min(4 * n, 60);
    }

    /**
     * Proposes the probes of the next round: none if the boxes are so far below their quota that they need it whole.
     *
     * @param room how many points can be evaluated at once
     */
    public void ask(Probes probes, int room) {
        inRound = 0;
        context.beginRound(room);
        boolean filled = room > 1;
        // A round of boxes alone is due at once, unless there is a batch that so few boxes would leave mostly empty.
        if (boxesDue() > (double) Math.max(Selection.mostDue(tally), filled ? 2L * room : 0)
                && (!filled || tally.boxSamples > room)) {
            return;
        }
        if (Sample.gains(valueAtLastGain, tally.bestValue)) {
            valueAtLastGain = tally.bestValue;
            lastGainAt = tally.samples;
        }
        double stall = (double) (tally.samples - lastGainAt) / stallScale;
        advanceLanes();
        int capacity = Math.min(filled ? probesIn(room) : mostProbes, mostProbes);
        // One method fills no round, so more run side by side once the order in which they end has ceased to matter.
        // Probes thin out meanwhile, so rounds that widened any faster would be too few for a method to end.
        int wanted = filled ? capacity : (int) Math.min(Math.min(1 + 16 * stall * stall, 32 + 4 * stall), capacity);
        for (Lane lane : lanes) {
            deal(lane, capacity);
        }
        while (inRound < wanted || (filled && portfolio.hasUnpolishedBest())) {
            Lane lane = new Lane(portfolio.next());
            lanes.add(lane);
            deal(lane, capacity);
        }
        probes.addAll(source, inRound);
        boxQuota += inRound * (leastBoxRatio + stall);
    }

    /** Takes the values of a round, which start with those of its probes. */
    public void tell(double[] roundValues) {
        for (int probe = 0; probe < inRound; probe++) {
            Lane lane = laneOf[probe];
            lane.values[lane.received++] = roundValues[probe];
            portfolio.claim(roundValues[probe]);
        }
    }

    /** Returns by how many evaluations the boxes are below their quota. */
    public double boxesDue() {
        return boxQuota - (double) tally.boxSamples;
    }

    /** Methods learn their values only now, so that they also see what boxes have found in the meantime. */
    private void advanceLanes() {
        for (Lane lane : lanes) {
            if (lane.received == lane.values.length) {
                lane.begin(lane.step.next().apply(lane.values));
            }
        }
        lanes.removeIf(lane -> lane.step.size() == 0);
    }

    /** Leaves the boxes what is due to them of a batch, as far as there are boxes and the oldest method is not held up. */
    private int probesIn(int room) {
        long forBoxes = Math.min((long) Math.max(0, boxesDue()), 1 + tally.boxSamples / 4);
        int oldest = lanes.isEmpty() ? 1 : lanes.get(0).values.length - lanes.get(0).received;
        return (int) Math.max(room - forBoxes, Math.min(room, oldest));
    }

    private void deal(Lane lane, int capacity) {
        lane.first = inRound;
        lane.count = Math.min(lane.values.length - lane.received, capacity - inRound);
        inRound += lane.count;
        if (laneOf.length < inRound) {
            laneOf = Arrays.copyOf(laneOf, 2 * inRound);
        }
        Arrays.fill(laneOf, lane.first, inRound, lane);
        lane.entry.charge(lane.count);
    }

    private void pointOf(int probe, double[] point) {
        Lane lane = laneOf[probe];
        lane.step.points().pointOf(lane.received + probe - lane.first, point);
    }
}
