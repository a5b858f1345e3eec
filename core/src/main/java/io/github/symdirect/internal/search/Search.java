package io.github.symdirect.internal.search;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.evaluate.EvaluationCache;
import io.github.symdirect.internal.evaluate.Evaluator;
import io.github.symdirect.internal.evaluate.PendingEvaluations;
import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.local.LocalSearch;
import io.github.symdirect.internal.local.constrained.Multistart;
import io.github.symdirect.internal.round.AsynchronousStage;
import io.github.symdirect.internal.round.CacheLookup;
import io.github.symdirect.internal.round.Division;
import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.sample.Step;
import io.github.symdirect.internal.sample.Variables;
import io.github.symdirect.internal.select.LowerBound;
import io.github.symdirect.internal.select.Selection;
import io.github.symdirect.internal.select.SelectionSettings;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.MemoryAllowance;
import io.github.symdirect.internal.store.SizeBuckets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run, on the thread that owns the buckets. Every evaluation happens in a round: see {@link #loop}. */
public final class Search {
    /** Why {@link #run} returned. */
    public enum End {
        /** The listener or the evaluator ended it, or the budget is spent. */
        STOPPED,
        /** No box can be divided further. */
        EXHAUSTED,
        /** More boxes would pass the memory limit, or did not fit in the heap. */
        OUT_OF_MEMORY
    }

    /** Follows a search, and decides from outside when it ends. */
    public interface Listener {
        /** Is told of every round on the search's own thread, the last included. Returns whether to go on. */
        boolean keepGoing(Search search);
    }

    private final Variables variables;
    private final Domain domain;
    private final SelectionSettings settings;
    private final Tally tally;
    private final Footprint memory;
    private final Round round;
    private final BoxStore store;
    private final SizeBuckets buckets;
    private final DivisionRule rule;
    private final LowerBound bound;
    private final Selection selection;
    private final CacheLookup lookup;
    private final Division division;
    private final @Nullable AsynchronousStage asynchronous;

    /** Prepares a run. The cache and the tally may hold evaluations from before it. With pending evaluations it is asynchronous. */
    public Search(
            Variables variables,
            SelectionSettings settings,
            Evaluator evaluator,
            @Nullable PendingEvaluations pending,
            EvaluationCache cache,
            Tally tally,
            Workers workers,
            MemoryAllowance allowance) {
        this.variables = variables;
        this.settings = settings;
        this.tally = tally;
        domain = variables.searchDomain;
        store = new BoxStore(domain.sides);
        memory = new Footprint(allowance, store, cache);
        rule = DivisionRule.of(settings.variant(), domain, store);
        round = new Round(rule, variables, evaluator.makesSamples());
        buckets = new SizeBuckets(rule::size, rule.retiredBucket(), workers.parallelism() > 1);
        bound = new LowerBound(settings, rule, buckets);
        selection = new Selection(settings, round, buckets, rule, bound, tally, workers);
        lookup = new CacheLookup(round, rule, cache, workers);
        asynchronous = pending == null ? null : new AsynchronousStage(pending, round, lookup, tally, domain.dimension);
        division = new Division(round, rule, buckets, evaluator, lookup, workers, tally, asynchronous);
    }

    /**
     * Searches until the listener ends it or no round can follow. Call it once.
     *
     * @param start a point within the bounds to evaluate before any other
     * @param localSearch whether the default preset's local methods add points to the rounds
     * @param multistart the methods for constraints, integers and several optima, if the run needs them
     */
    public End run(Listener listener, double @Nullable [] start, boolean localSearch, @Nullable Multistart multistart) {
        try {
            if (!endRound(listener, sampleFirstPoints(start))) {
                return End.STOPPED;
            } else if (domain.sides == 0 || (!localSearch && multistart == null)) {
                return loop(listener, null);
            }
            return loop(listener, new LocalSearch(variables, tally, localSearch, multistart, settings.batch()));
        } catch (OutOfMemoryError heapIsFull) {
            // The rest of the program can fill the heap below our own limit.
            store.discard();
            bound.withdraw();
            return End.OUT_OF_MEMORY;
        }
    }

    /** Returns the best point and the counts so far. */
    public Tally tally() {
        return tally;
    }

    /** Returns the points evaluated so far, as far as they are kept. */
    public EvaluationCache cache() {
        return memory.cache();
    }

    /** Returns the Lipschitz lower bound. */
    public LowerBound bound() {
        return bound;
    }

    /** Returns half the longest side of the smallest box so far, as a share of the bounds; 0 if it holds one point. */
    public double smallestHalfSide() {
        return buckets.smallest() >= rule.retiredBucket() && domain.finestLevel > 0
                ? 0
                : Cell.share(rule.level(buckets.smallest())) / 2;
    }

    /** Returns the current boxes by size. */
    public SizeBuckets buckets() {
        return buckets;
    }

    /** Returns the sides of the boxes. */
    public BoxStore store() {
        return store;
    }

    /** The paper's Algorithm 2. Local search only adds points to its rounds. */
    private End loop(Listener listener, @Nullable LocalSearch local) {
        while (buckets.largest() <= buckets.smallestDivisible()) {
            int places =
                    asynchronous != null ? asynchronous.vacancies() : local == null ? settings.batch() : local.batch();
            beginRound(local == null ? Step.END.points() : local, local == null ? 0 : local.ask(places));

            // Steps 3 to 6: select the potentially optimal boxes.
            long mostSlots = memory.slotsThatFit();
            double due = local == null ? Double.POSITIVE_INFINITY : local.boxesDue();
            selection.select(due, local != null && local.keepsReturning(), mostSlots);
            long mostEvaluations =
                    selection.fill(lookup, places, asynchronous != null ? places : tally.budgetLeft(), mostSlots);
            if (round.slots == 0 || round.slots > mostSlots) {
                selection.undo();
                return round.slots > mostSlots ? End.OUT_OF_MEMORY : End.EXHAUSTED;
            }
            memory.hold(round.slots);

            // Steps 7 to 19: divide them, drop the children outside Δ, and evaluate and file the others.
            tally.iterations++;
            boolean complete = division.divide(mostEvaluations);
            if (complete && asynchronous != null && (local == null || !local.hasNewProbes())) {
                complete = asynchronous.waitIfIdle();
            }
            bound.endRound(round);

            // Step 20: stop.
            if (!endRound(listener, complete)) {
                return End.STOPPED;
            } else if (local != null) {
                local.tell(round);
            }
        }
        return End.EXHAUSTED;
    }

    private boolean sampleFirstPoints(double @Nullable [] start) {
        List<double[]> points = new ArrayList<>();
        if (start != null) {
            points.add(variables.sorted(start.clone()));
        }
        int center = points.size();
        points.add(spaced(0));
        if (settings.variant() == Variant.IN_ORDER && domain.blocks > 1) {
            // Early centers have equal coordinates, where a repulsion energy is infinite. This point has none.
            points.add(spaced(domain.blocks));
        }
        beginRound(Step.of(points, samples -> Step.END).points(), points.size());
        boolean complete = division.divide(tally.budgetLeft());
        store.reserve(round.slotRow, center, center + 1);
        int row = round.slotRow[center];
        byte position = SortedRegion.position(store.chunk(row), store.offset(row), domain.blocks);
        double value = round.hasValue(center) ? round.slotValue[center] : Double.POSITIVE_INFINITY;
        buckets.add(0, value, SizeBuckets.entry(row, position));
        tally.partial += position;
        tally.inside += 1 - position;
        return complete;
    }

    /** Returns the center of the bounds, but with that many first sides evenly spaced over their interval. */
    private double[] spaced(int sides) {
        double[] unit = new double[domain.sides];
        for (int side = 0; side < sides; side++) {
            unit[side] = 1 - (2.0 * side + 1) / sides;
        }
        double[] point = new double[domain.dimension];
        domain.pointOf(unit, point);
        variables.toPlain(point);
        return point;
    }

    private void beginRound(Step.Source probes, int count) {
        round.begin(probes, count);
        lookup.begin(tally.evaluations);
    }

    private boolean endRound(Listener listener, boolean complete) {
        return listener.keepGoing(this) && complete && tally.budgetLeft() > 0;
    }
}
