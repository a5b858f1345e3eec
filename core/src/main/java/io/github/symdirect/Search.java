package io.github.symdirect;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One run, on the thread that owns the buckets. Every evaluation, of a box or a probe, happens in a round. */
final class Search {
    /** A heap entry takes 13 bytes; the rest covers part-filled blocks and chunks, and released rows. */
    private static final int BYTES_PER_BOX_BESIDE_SIDES = 32;

    final Domain domain;
    final Options options;
    final Tally tally;
    final Round round;
    final BoxStore store;
    final SizeBuckets buckets;

    private final DivisionRule rule;
    private final LowerBound bound;
    private final Selection selection;
    private final Division division;
    private final Stopping stopping;
    private final MemoryAllowance memory;
    private final @Nullable Checkpoint checkpoint;
    private @Nullable StopReason stop;

    Search(Problem problem, Options options, @Nullable Checkpoint checkpoint, MemoryAllowance memory) {
        this.options = options;
        this.checkpoint = checkpoint;
        this.memory = memory;
        domain = problem.domain;
        tally = new Tally(domain.dimension);
        store = new BoxStore(domain.sides);
        rule = DivisionRule.of(options.preset, domain, store);
        round = new Round(rule);
        buckets = new SizeBuckets(rule);
        bound = new LowerBound(options, domain, rule, buckets);
        selection = new Selection(options, buckets, rule, bound);
        stopping = new Stopping(options);
        Evaluator evaluator = problem.evaluators.create(options.workers.parallelism(), checkpoint);
        division = new Division(round, rule, buckets, bound, evaluator, options.workers, stopping, tally);
    }

    Result run() {
        try {
            boolean running = sampleFirstPoints();
            if (running && options.localSearch && domain.sides > 0) {
                new Refinement(new Prober(this)).run();
            } else {
                while (running) {
                    running = step(Double.POSITIVE_INFINITY);
                }
            }
        } catch (OutOfMemoryError heapIsFull) {
            // The rest of the program can fill the heap below our own limit.
            store.discard();
            bound.withdraw();
            stop = StopReason.MEMORY_LIMIT;
        }
        return new Result(tally, bound.exact(tally.bestValue), Objects.requireNonNull(stop));
    }

    /** Runs one round with the waiting probes, and boxes if they are owed evaluations. Returns whether to go on. */
    boolean step(double owed) {
        round.begin();
        long bytesPerBox = 8L * domain.sides + BYTES_PER_BOX_BESIDE_SIDES;
        long bytesPerSlot = bytesPerBox + Round.BYTES_PER_SLOT;
        long mostSlots = Math.min(
                (memory.limit() - store.rows() * bytesPerBox) / bytesPerSlot, BoxStore.MAX_ROWS - store.rows());
        if (owed > 0 || round.slots < options.batch) {
            selection.select(round, tally, owed, mostSlots);
        }
        if (round.slots == 0 || round.slots > mostSlots) {
            for (int box = 0; box < round.boxes; box++) {
                buckets.add(round.boxBucket[box], round.boxValue[box], round.boxEntry[box]);
            }
            stop = round.slots > mostSlots ? StopReason.MEMORY_LIMIT : StopReason.EXHAUSTED;
            return false;
        }
        memory.hold(store.rows() * bytesPerBox + round.slots * bytesPerSlot);
        tally.iterations++;
        evaluate();
        return endRound();
    }

    private boolean sampleFirstPoints() {
        if (options.start != null) {
            round.probes.addExact(options.start);
        }
        int centre = round.probes.addUnit(new double[domain.sides]);
        if (options.preset == Preset.DEFAULT && domain.blocks > 1) {
            round.probes.addUnit(evenlySpaced());
        }
        round.begin();
        evaluate();
        store.reserve(round.slotRow, centre, centre + 1);
        int row = round.slotRow[centre];
        byte position = SortedRegion.classify(store.chunk(row), store.offset(row), domain.blocks);
        boolean evaluated = round.state[centre] == Round.EVALUATED;
        buckets.add(
                0, evaluated ? round.slotValue[centre] : Double.POSITIVE_INFINITY, SizeBuckets.entry(row, position));
        tally.count(position);
        return endRound();
    }

    /** Early centres have equal coordinates, where a repulsion energy is infinite. This point has none. */
    private double[] evenlySpaced() {
        double[] unit = new double[domain.sides];
        for (int block = 0; block < domain.blocks; block++) {
            unit[block] = 1 - (2.0 * block + 1) / domain.blocks;
        }
        return unit;
    }

    private void evaluate() {
        if (checkpoint != null) {
            checkpoint.beginRound(tally.iterations);
            if (checkpoint.isAtEndOfReplay()) {
                // Reading values from the log says nothing about what the objective costs.
                division.pacing.forget();
            }
        }
        try {
            division.divide(options.maxEvaluations - tally.evaluations);
        } catch (ObjectiveException failure) {
            // An objective that blocks can only answer an interrupt by throwing.
            if (wasInterrupt(failure)) {
                Thread.currentThread().interrupt();
            } else if (!Thread.currentThread().isInterrupted()) {
                throw failure;
            }
        }
    }

    private boolean endRound() {
        round.probes.clear();
        stop = stopping.reason(tally, bound, rule.level(buckets.smallest()));
        if (options.listener != null) {
            OptionalDouble soFar = bound.quick(tally.bestValue);
            if (!options.listener.keepGoing(new Progress(tally, soFar)) && stop == null) {
                stop = StopReason.LISTENER;
            }
        }
        return stop == null;
    }

    private static boolean wasInterrupt(Throwable failure) {
        Throwable cause = failure;
        // Bounded, because a chain of causes can be a loop.
        for (int depth = 0; cause != null && depth < 16; depth++) {
            if (cause instanceof InterruptedException) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }
}
