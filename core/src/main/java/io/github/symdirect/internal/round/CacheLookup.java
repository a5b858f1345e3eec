package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import io.github.symdirect.internal.evaluate.EvaluationCache;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a round's slots before it runs, to find out which need an evaluation. Points in the cache take their
 * values at once, and the round is cut short where it would pass a limit. A long run with a cheap objective skips this
 * in all rounds but the last.
 */
public final class CacheLookup implements Workers.Task {
    /** Hashing this many coordinates takes about 10 µs, which is worth a task. */
    private static final int COORDINATES_PER_TASK = 1024;

    private static final int MIN_TASKS_TO_FORK = 3;

    private final Round round;
    private final DivisionRule rule;
    private final EvaluationCache cache;
    private final Workers workers;
    private final double[] @Nullable [] points;
    private final int slotsPerTask;

    /** For each slot that had no value when sampled: its point's hash, and once admitted its number in the cache. */
    private long[] keys = new long[0];

    private boolean cached;

    private int admitted;
    private int evaluations;

    /** Prepares for the rounds of a run. */
    public CacheLookup(Round round, DivisionRule rule, EvaluationCache cache, Workers workers) {
        this.round = round;
        this.rule = rule;
        this.cache = cache;
        this.workers = workers;
        points = new double[workers.parallelism()][];
        slotsPerTask = Math.max(1, COORDINATES_PER_TASK / rule.domain.dimension);
    }

    /** Starts a round, after that many evaluations. */
    public void begin(long evaluationsSoFar) {
        cached = cache.isUsedAfter(evaluationsSoFar);

        admitted = 0;
        evaluations = 0;
    }

    /**
     * Admits further slots, up to the one that would be evaluation {@code most + 1} of the round, and returns how many
     * evaluations the admitted ones need. The round may have grown since the last call.
     */
    public int admit(long most) {
        sampleNewSlots();
        for (; admitted < round.slots; admitted++) {
            if (round.isWaiting(admitted)) {
                if (evaluations >= most && !(cached && cache.contains(keys[admitted]))) {
                    break;
                }
                evaluations += cached && isRepeat(admitted) ? 0 : 1;
            }
        }
        return evaluations;
    }

    /** Samples and hashes one task's part of the new slots. */
    @Override
    public void run(int task, int worker) {
        int from = round.sampled + task * slotsPerTask;
        int to = Math.min(from + slotsPerTask, round.slots);
        round.sample(from, to);
        double[] point = points[worker];
        if (point == null) {
            point = new double[rule.domain.dimension];
            points[worker] = point;
        }
        for (int slot = from; cached && slot < to; slot++) {
            if (round.isWaiting(slot)) {
                round.pointOf(slot, point);
                keys[slot] = EvaluationCache.keyOf(point);
            }
        }
    }

    /** Returns how many of the round's slots run if it may make {@code most} evaluations. */
    int slotsWithin(long most) {
        if (!cached && round.sampled == 0 && most >= round.slots) {
            return round.slots;
        }
        admit(most);
        return admitted;
    }

    /** Hands the new values in a range of admitted slots to the cache, and to the slots that repeat their points. */
    void store(int from, int to) {
        for (int slot = from; cached && slot < to; slot++) {
            int number = numberOf(slot);
            if (round.state[slot] == Round.EVALUATED) {
                cache.set(number, round.slotValue[slot], round.sampleOf(slot));
            } else if (round.state[slot] == Round.RECALLED && !Double.isNaN(cache.value(number))) {
                round.recall(slot, cache.value(number), cache.sample(number));
            }
        }
    }

    /** Returns the number in the cache of an admitted slot's point. */
    int numberOf(int slot) {
        return (int) keys[slot];
    }

    /** Gives an admitted slot the value that has reached the cache by now, if one has. */
    void recallOrPostpone(int slot) {
        if (round.state[slot] == Round.SKIPPED) {
            return;
        }
        double value = cache.value(numberOf(slot));
        if (Double.isNaN(value)) {
            round.postpone(slot);
        } else {
            round.recall(slot, value, cache.sample(numberOf(slot)));
        }
    }

    /** Samples the slots that are new, which shows those that need no value. */
    void sampleNewSlots() {
        round.reserve();
        if (keys.length < round.slots) {
            keys = Arrays.copyOf(keys, 2 * round.slots);
        }
        int tasks = (round.slots - round.sampled + slotsPerTask - 1) / slotsPerTask;
        (tasks >= MIN_TASKS_TO_FORK ? workers : Workers.sequential()).run(tasks, this);
        round.sampled = round.slots;
    }

    private boolean isRepeat(int slot) {
        int known = cache.size();
        int number = cache.numberOf(keys[slot]);
        keys[slot] = number;
        if (number == known) {
            return false;
        }
        boolean isTwin = Double.isNaN(cache.value(number));
        round.recall(slot, isTwin ? Double.POSITIVE_INFINITY : cache.value(number), cache.sample(number));
        if (isTwin && slot >= round.firstSlot[0]) {
            round.boxState[round.slotBox[slot]] = Round.AWAITS_TWIN;
        }
        return true;
    }
}
