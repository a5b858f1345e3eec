package io.github.symdirect.internal.select;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.round.CacheLookup;
import io.github.symdirect.internal.round.DivisionRule;
import io.github.symdirect.internal.round.Round;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.store.SizeBuckets;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Moves the boxes that a round will divide from the buckets into the round. Which boxes those are never depends on the
 * number of threads.
 *
 * <p>The published variants take the best box of each bucket on the hull. That is too few for a server, so the default
 * preset takes more as the run goes on. {@code bench speed projected_engine} is the measure behind its constants.
 */
public final class Selection {
    /** A wide round takes one more box from each bucket on the hull for this many box samples so far. */
    private static final int SAMPLES_PER_EXTRA_BOX = 2000;
    /** Rounds of some ten thousand evaluations fill any server; wider ones only fall out of the cache. */
    private static final int MAX_EXTRA_BOXES = 1023;
    /** Cutting more sides of fewer boxes gives a round the same width for less work in the heaps. */
    private static final int SAMPLES_PER_EXTRA_CUT = 30_000;

    private static final int MAX_CUTS = 8;
    /** A round is wide if the boxes are this far below their quota for each extra box, which is about what it adds. */
    private static final int DUE_PER_EXTRA_BOX = 128;

    /** Taking a box from a heap costs about 150 ns, so fewer are not worth a hand-off. */
    private static final int MIN_BOXES_TO_FORK = 200;
    /** Among integers most children can repeat a point. Filling a batch stops at this many slots for each evaluation. */
    private static final int MAX_SLOTS_PER_EVALUATION = 16;

    /**
     * One round in this many keeps the usual ε, since a lower minimum can lie close to the best one. From the wide
     * bounds of {@code bench solutions --gkls}.
     */
    private static final int ROUNDS_PER_FINE_ROUND = 12;

    /** Values that would tie but for rounding count as ties, as in Gablonsky's code; here relative to the value. */
    private static final double TIE_TOLERANCE = 1e-13;

    private final SelectionSettings settings;
    private final Round round;
    private final SizeBuckets buckets;
    private final DivisionRule rule;
    private final LowerBound bound;
    private final Tally tally;
    private final Workers workers;
    private final LowerHull hull = new LowerHull();

    /** Where the boxes of each bucket on the hull start in the round, and at last where they all end. */
    private final IntArrayList firstBoxes = new IntArrayList();

    private final Workers.Task takeFromShard = (shard, worker) -> takeFromShard(shard);

    /** How many buckets are on this round's hull, or −1 until it is found. */
    private int chosen;

    private int cuts;
    private double eps;
    /** The place on the hull that fills a round next. It carries over, so that small gaps serve all sizes in turn. */
    private int nextOnHull;

    /** Prepares for the rounds of a run. */
    public Selection(
            SelectionSettings settings,
            Round round,
            SizeBuckets buckets,
            DivisionRule rule,
            LowerBound bound,
            Tally tally,
            Workers workers) {
        this.settings = settings;
        this.round = round;
        this.buckets = buckets;
        this.rule = rule;
        this.bound = bound;
        this.tally = tally;
        this.workers = workers;
    }

    /** Returns how far the boxes may fall below their quota of evaluations before they need a round of their own. */
    public static long mostDue(Tally tally) {
        return DUE_PER_EXTRA_BOX * extraBoxes(tally.boxSamples);
    }

    /**
     * Adds the potentially optimal boxes to the round, and stops early once it has more than {@code mostSlots} slots.
     * A round with probes gets none if the boxes have met their quota, or if it will be {@linkplain #fill filled}.
     *
     * @param due by how many evaluations the boxes are below their quota; infinite without local search
     * @param explores whether boxes should leave the surroundings of the best point to local search
     */
    public void select(double due, boolean explores, long mostSlots) {
        eps = explores && tally.iterations % ROUNDS_PER_FINE_ROUND != 0 ? settings.coarseEps() : settings.eps();
        long samples = settings.variant() == Variant.IN_ORDER ? tally.boxSamples : 0;
        cuts = (int) Math.min(1 + samples / SAMPLES_PER_EXTRA_CUT, Math.min(Math.max(1, rule.sides), MAX_CUTS));
        chosen = -1;
        if (round.slots > 0 && (due <= 0 || settings.batch() > 1)) {
            return;
        }
        findHull();
        long extra = due > (double) mostDue(tally) ? extraBoxes(samples) : 0;
        if (settings.variant() == Variant.DIRECT) {
            takeTies(mostSlots);
        } else {
            takeBest(Math.max(1, (1 + extra) / cuts));
        }
        if (rule.readsBoxesToLayOut()) {
            round.prefetch(0, round.boxes);
        }
        for (int box = 0; box < round.boxes && round.slots <= mostSlots; box++) {
            rule.layOut(round, box, cuts);
        }
    }

    /**
     * Adds boxes until the round's evaluations reach a multiple of the batch, as far as there are boxes. Returns the
     * number of evaluations at which the round must be cut short, since its last box can pass that multiple. The cache
     * keeps the children of that box which were evaluated.
     */
    public long fill(CacheLookup lookup, int batch, long budget, long mostSlots) {
        if (settings.batch() == 1 || budget == 0 || round.slots > mostSlots) {
            return budget;
        }
        long evaluations = lookup.admit(budget);
        long most = Math.min(budget, Math.max(1, (evaluations + batch - 1) / batch) * batch);
        long mostFilled = round.firstSlot[0] + MAX_SLOTS_PER_EVALUATION * Math.max(most, settings.batch());
        for (boolean added = true; added && evaluations < most && round.slots < mostFilled; ) {
            // Not every slot needs an evaluation, so this may take several passes.
            long wantedSlots = Math.min(round.slots + most - evaluations, mostSlots + 1);
            while (added && round.slots < wantedSlots) {
                added = addBox();
            }
            if (round.slots > mostSlots) {
                break;
            }
            evaluations = lookup.admit(most);
        }
        return most;
    }

    /** Puts the round's boxes back, undivided. */
    public void undo() {
        for (int box = 0; box < round.boxes; box++) {
            buckets.add(round.boxBucket[box], round.boxValue[box], round.boxEntry[box]);
        }
    }

    private static long extraBoxes(long boxSamples) {
        return Math.min(boxSamples / SAMPLES_PER_EXTRA_BOX, MAX_EXTRA_BOXES);
    }

    private void findHull() {
        hull.clear();
        // The published variants keep to their path whatever a warm start or a log holds.
        double best = settings.variant() == Variant.IN_ORDER ? tally.bestValue : tally.leastSampled;
        double typical = Double.POSITIVE_INFINITY;
        int smallest = buckets.smallestDivisible();
        for (int bucket = buckets.largest(); bucket <= smallest; bucket++) {
            double least = buckets.leastValue(bucket);
            if (!Double.isNaN(least) && !bound.isWithinGap(bucket, least, best)) {
                hull.offer(bucket, buckets.size(bucket), least);
                typical = typical < Double.POSITIVE_INFINITY ? typical : least;
            }
        }
        // ε |best| would stall on f + 10⁹ (Finkel and Kelley); a difference of values is immune to the constant.
        double scale = settings.variant() == Variant.IN_ORDER ? typical - best : Math.abs(best);
        chosen = hull.keepReaching(best - eps * scale);
    }

    /** Takes the best {@code width} boxes of each bucket on the hull. */
    private void takeBest(long width) {
        firstBoxes.clear();
        for (int i = 0; i < chosen; i++) {
            // A third of the extra width goes to the largest boxes, which keeps a long run's coverage even.
            long wanted = i == 0 ? width + (width - 1) * (chosen - 1) / 2 : width;
            firstBoxes.add(round.addBoxes(wanted == 1 ? 1 : (int) Math.min(wanted, buckets.count(hull.bucket(i)))));
        }
        firstBoxes.add(round.boxes);
        if (round.boxes >= MIN_BOXES_TO_FORK) {
            workers.run(SizeBuckets.SHARDS, takeFromShard);
        } else {
            for (int i = 0; i < chosen; i++) {
                takeFromHull(i);
            }
        }
    }

    private void takeFromShard(int shard) {
        for (int i = 0; i < chosen; i++) {
            if (SizeBuckets.shardOf(hull.bucket(i)) == shard) {
                takeFromHull(i);
            }
        }
    }

    private void takeFromHull(int i) {
        for (int box = firstBoxes.getInt(i); box < firstBoxes.getInt(i + 1); box++) {
            round.take(box, buckets, hull.bucket(i));
        }
    }

    /** Takes the best box of each bucket on the hull, and all that tie with it. */
    private void takeTies(long mostBoxes) {
        for (int i = 0; i < chosen; i++) {
            int bucket = hull.bucket(i);
            double least = buckets.leastValue(bucket);
            while (ties(buckets.leastValue(bucket), least) && round.boxes <= mostBoxes) {
                take(bucket);
            }
        }
    }

    /** Adds the best box of the next bucket on the hull or, once those are empty, of the largest other one. */
    private boolean addBox() {
        if (chosen < 0) {
            findHull();
        }
        int bucket = -1;
        for (int tried = 0; tried < chosen && bucket < 0; tried++) {
            nextOnHull = (nextOnHull + 1) % chosen;
            bucket = buckets.isEmpty(hull.bucket(nextOnHull)) ? -1 : hull.bucket(nextOnHull);
        }
        if (bucket < 0) {
            chosen = 0;
            bucket = buckets.largest();
        }
        if (bucket > buckets.smallestDivisible()) {
            return false;
        }
        take(bucket);
        rule.layOut(round, round.boxes - 1, cuts);
        return true;
    }

    private void take(int bucket) {
        round.take(round.addBoxes(1), buckets, bucket);
    }

    private static boolean ties(double value, double least) {
        return value == least || value - least <= TIE_TOLERANCE * Math.abs(least);
    }
}
