package io.github.symdirect.internal.search;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.geometry.Cell;
import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.geometry.SortedRegion;
import io.github.symdirect.internal.local.LocalSearch;
import io.github.symdirect.internal.round.Admission;
import io.github.symdirect.internal.round.Division;
import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.EvaluationCache;
import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.select.LowerBound;
import io.github.symdirect.internal.select.Selection;
import io.github.symdirect.internal.store.BoxStore;
import io.github.symdirect.internal.store.MemoryAllowance;
import io.github.symdirect.internal.store.SizeBuckets;

/** One run, on the thread that owns the buckets. Every evaluation happens in a round: see {@link #loop}. */
public final class Search {
    /** Why {@link #run} returned. */
    public enum End {
        /** The stop condition was met, or the budget is spent. */
        STOPPED,
        /** No box can be divided further. */
        EXHAUSTED,
        /** More boxes would pass the memory limit, or did not fit in the heap. */
        OUT_OF_MEMORY
    }

    /** A heap entry takes 13 bytes; the rest covers part-filled blocks and chunks, and released rows. */
    private static final int BYTES_PER_BOX_BESIDE_SIDES = 32;

    private final Domain domain;
    private final SearchSettings settings;
    private final EvaluationCache cache;
    private final MemoryAllowance memory;
    private final StopCondition stop;
    private final Tally tally;
    private final Round round;
    private final BoxStore store;
    private final SizeBuckets buckets;
    private final DivisionRule rule;
    private final LowerBound bound;
    private final Selection selection;
    private final Admission admission;
    private final Division division;

    /** Prepares a run. */
    public Search(
            Domain domain,
            SearchSettings settings,
            Evaluator evaluator,
            Workers workers,
            MemoryAllowance memory,
            StopCondition stop) {
        this(
                domain,
                settings,
                evaluator,
                EvaluationCache.forBatch(settings.selection().batch()),
                workers,
                memory,
                stop);
    }

    Search(
            Domain domain,
            SearchSettings settings,
            Evaluator evaluator,
            EvaluationCache cache,
            Workers workers,
            MemoryAllowance memory,
            StopCondition stop) {
        this.domain = domain;
        this.settings = settings;
        this.cache = cache;
        this.memory = memory;
        this.stop = stop;
        tally = new Tally(domain.dimension);
        store = new BoxStore(domain.sides);
        rule = DivisionRule.of(settings.selection().variant(), domain, store);
        round = new Round(rule);
        buckets = new SizeBuckets(rule::size, rule.retiredBucket(), workers.parallelism() > 1);
        bound = new LowerBound(settings.selection(), rule, buckets);
        selection = new Selection(settings.selection(), round, buckets, rule, bound, tally, workers);
        admission = new Admission(round, rule, cache, workers);
        division = new Division(round, rule, buckets, evaluator, admission, workers, stop::isUrgent, tally);
    }

    /** Has the first round evaluate this point, which lies within the bounds, before any other. */
    public void startAt(double[] point) {
        round.probes.addExact(point);
    }

    /**
     * Offers a point that was evaluated elsewhere, before the run or between rounds. If it is the best so far, local
     * search goes on from it. It counts as no evaluation.
     */
    public void offer(double[] point, double value) {
        if (value < tally.bestValue) {
            tally.bestValue = value;
            System.arraycopy(point, 0, tally.bestPoint, 0, point.length);
            domain.sort(tally.bestPoint);
        }
    }

    /** Searches until the stop condition is met or no round can follow. Call it once. */
    public End run() {
        try {
            return sampleFirstPoints() ? loop() : End.STOPPED;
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

    /** Returns the Lipschitz lower bound. */
    public LowerBound bound() {
        return bound;
    }

    /** Returns half the longest side of the smallest box so far, as a share of the bounds. */
    public double smallestHalfSide() {
        return Cell.share(rule.level(buckets.smallest())) / 2;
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
    private End loop() {
        boolean hasLocalSearch = settings.localSearch() && domain.sides > 0;
        LocalSearch local = hasLocalSearch ? new LocalSearch(domain, store, buckets, tally) : null;
        while (true) {
            int batch = local == null ? settings.selection().batch() : selection.growingBatch();
            if (local != null) {
                local.ask(round.probes, batch);
            }
            beginRound();

            // Steps 3 to 6: select the potentially optimal boxes.
            long mostSlots = slotsThatFitInMemory();
            selection.select(local == null ? Double.POSITIVE_INFINITY : local.boxesDue(), mostSlots);
            long mostEvaluations = selection.fill(admission, batch, budget(), mostSlots);
            if (round.slots == 0 || round.slots > mostSlots) {
                selection.undo();
                return round.slots > mostSlots ? End.OUT_OF_MEMORY : End.EXHAUSTED;
            }
            memory.hold(bytesHeld() + round.slots * bytesPerSlot());

            // Steps 7 to 19: divide them, drop the children outside Δ, and evaluate and file the others.
            tally.iterations++;
            boolean complete = divide(mostEvaluations);
            if (local != null) {
                local.tell(round.slotValue);
            }

            // Step 20: stop.
            if (!goesOn(complete)) {
                return End.STOPPED;
            }
        }
    }

    private long slotsThatFitInMemory() {
        long free = memory.limit() - bytesHeld();
        return Math.min(free / bytesPerSlot(), BoxStore.MAX_ROWS - store.rows());
    }

    private long bytesHeld() {
        return store.rows() * bytesPerBox() + cache.bytes();
    }

    private long bytesPerBox() {
        return 8L * domain.sides + BYTES_PER_BOX_BESIDE_SIDES;
    }

    private long bytesPerSlot() {
        return bytesPerBox() + Round.BYTES_PER_SLOT;
    }

    private boolean sampleFirstPoints() {
        int centre = round.probes.addUnit(new double[domain.sides]);
        if (settings.selection().variant() == Variant.IN_ORDER && domain.blocks > 1) {
            round.probes.addUnit(evenlySpaced());
        }
        beginRound();
        boolean complete = divide(budget());
        store.reserve(round.slotRow, centre, centre + 1);
        int row = round.slotRow[centre];
        byte position = SortedRegion.position(store.chunk(row), store.offset(row), domain.blocks);
        double value = round.hasValue(centre) ? round.slotValue[centre] : Double.POSITIVE_INFINITY;
        buckets.add(0, value, SizeBuckets.entry(row, position));
        tally.count(position);
        return goesOn(complete);
    }

    /** Early centres have equal coordinates, where a repulsion energy is infinite. This point has none. */
    private double[] evenlySpaced() {
        double[] unit = new double[domain.sides];
        for (int block = 0; block < domain.blocks; block++) {
            unit[block] = 1 - (2.0 * block + 1) / domain.blocks;
        }
        return unit;
    }

    private void beginRound() {
        round.begin();
        admission.begin(tally.evaluations);
    }

    private long budget() {
        return Math.max(0, settings.maxEvaluations() - tally.evaluations);
    }

    private boolean divide(long mostEvaluations) {
        boolean complete = division.divide(mostEvaluations);
        bound.endRound(round);
        return complete;
    }

    private boolean goesOn(boolean complete) {
        round.probes.clear();
        return !stop.isMet(this) && complete && budget() > 0;
    }
}
