package io.github.symdirect.internal.round;

import io.github.symdirect.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a round's slots before it runs, to find out which need an evaluation. Points in the cache take their
 * values at once, and the round is cut short where it would pass a limit. A long run with a cheap objective skips this
 * in all rounds but the last.
 */
public final class Admission implements Workers.Task {
    /** Hashing this many coordinates takes about 10 µs, which is worth a task. */
    private static final int COORDINATES_PER_TASK = 1024;

    private static final int LEAST_TASKS_TO_FORK = 3;

    private final Round round;
    private final DivisionRule rule;
    private final EvaluationCache cache;
    private final Workers workers;
    private final double[] @Nullable [] points;
    private final int slotsPerTask;

    /** For each slot that had no value when sampled: its point's hash, and once admitted its number in the cache. */
    private long[] keys = new long[0];

    private boolean cached;
    private int sampled;
    private int admitted;
    private int evaluations;
    private boolean hasTwins;

    /** Prepares for the rounds of a run. */
    public Admission(Round round, DivisionRule rule, EvaluationCache cache, Workers workers) {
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
        sampled = 0;
        admitted = 0;
        evaluations = 0;
        hasTwins = false;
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
        int from = sampled + task * slotsPerTask;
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

    /** Returns whether the round has to go through {@link #admit}. */
    boolean isNeeded(long budget) {
        return cached || sampled > 0 || budget < round.slots;
    }

    int admittedSlots() {
        return admitted;
    }

    /** Returns whether a point comes twice in the round, so that one slot has to wait for the value of another. */
    boolean hasTwins() {
        return hasTwins;
    }

    /** Once all admitted slots have run, hands the new values to the cache and to their twins. */
    void endRound() {
        for (int slot = 0; cached && slot < admitted; slot++) {
            if (round.state[slot] == Round.EVALUATED) {
                cache.set((int) keys[slot], round.slotValue[slot]);
            } else if (round.state[slot] == Round.RECALLED) {
                round.recall(slot, cache.get((int) keys[slot]));
            }
        }
    }

    private void sampleNewSlots() {
        round.reserve();
        if (keys.length < round.slots) {
            keys = Arrays.copyOf(keys, 2 * round.slots);
        }
        int tasks = (round.slots - sampled + slotsPerTask - 1) / slotsPerTask;
        (tasks >= LEAST_TASKS_TO_FORK ? workers : Workers.sequential()).run(tasks, this);
        sampled = round.slots;
    }

    private boolean isRepeat(int slot) {
        int known = cache.size();
        int number = cache.numberOf(keys[slot]);
        keys[slot] = number;
        if (number < known) {
            hasTwins |= Double.isNaN(cache.get(number));
            round.recall(slot, cache.get(number));
        }
        return number < known;
    }
}
