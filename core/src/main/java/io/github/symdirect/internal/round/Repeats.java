package io.github.symdirect.internal.round;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** Finds the slots of a round whose points were evaluated before, or come twice in the round. */
final class Repeats {
    private final Round round;
    private final EvaluationCache cache;
    private final double[] point;
    private final Long2IntOpenHashMap slotOfKey = new Long2IntOpenHashMap();
    /** Pairs of a slot and the earlier slot of this round that has the same point. */
    private final IntArrayList twins = new IntArrayList();

    private long[] keys = new long[0];
    private int marked;

    Repeats(Round round, EvaluationCache cache, int dimension) {
        this.round = round;
        this.cache = cache;
        point = new double[dimension];
        slotOfKey.defaultReturnValue(-1);
    }

    /** Marks the repeated slots of a sampled round, and returns how many of the first slots fit the budget. */
    int mark(long budget) {
        if (keys.length < round.slots) {
            keys = new long[2 * round.slots];
        }
        long left = budget;
        for (marked = 0; marked < round.slots; marked++) {
            if (round.isWaiting(marked) && !isRepeat(marked) && left-- == 0) {
                break;
            }
        }
        return marked;
    }

    /** Returns whether some slot has to wait for the value of another. */
    boolean hasTwins() {
        return !twins.isEmpty();
    }

    /** Hands the round's new values to the cache and to their twins. */
    void endRound() {
        for (int slot = 0; slot < marked; slot++) {
            if (round.state[slot] == Round.EVALUATED) {
                cache.put(keys[slot], round.slotValue[slot]);
            }
        }
        slotOfKey.clear();
        for (int i = 0; i < twins.size(); i += 2) {
            round.recall(twins.getInt(i), round.slotValue[twins.getInt(i + 1)]);
        }
        twins.clear();
    }

    private boolean isRepeat(int slot) {
        round.pointOf(slot, point);
        keys[slot] = cache.keyOf(point);
        double known = cache.get(keys[slot]);
        if (Double.isNaN(known)) {
            int first = slotOfKey.putIfAbsent(keys[slot], slot);
            if (first < 0) {
                return false;
            }
            twins.add(slot);
            twins.add(first);
        }
        round.recall(slot, known);
        return true;
    }
}
