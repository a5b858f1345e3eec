package io.github.symdirect.cluster.internal.restricted;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Finds the cheapest path over some of the allowed cuts, when each cluster costs a price on top. This is the least-weight
 * subsequence problem. Costs are Monge, so once a later start beats an earlier one it does so for every later end. A
 * queue therefore holds the starts that will still be best for some end, each with the first such end (Hirschberg
 * and Larmore; Galil and Giancarlo).
 */
final class CheapestPath {
    /** A path with its cost, the price left out. It has no cuts, and no count, if there is no path. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Found(double price, int[] path, double cost) {
        int count() {
            return path.length - 1;
        }
    }

    private static final int UNREACHED = -1;
    private static final int STEPS_BETWEEN_INTERRUPT_CHECKS = 1 << 12;

    private final AllowedCuts cuts;
    private final BooleanSupplier interrupted;
    /** The cuts that the path may use. The other arrays and the queue go by indices into this one. */
    private final int[] nodes;
    /** The cost and count of the cheapest path up to each node. They are kept apart, so a high price loses no digits. */
    private final double[] totals;

    private final int[] counts;
    private final int[] starts;
    /** Pairs of a start and the first end for which it is best. */
    private int[] queue = new int[64];

    private int head;
    private int tail;
    private int lastTakeover;
    private final ClusterCosts costs;
    private double price;

    CheapestPath(AllowedCuts cuts, int[] nodes, ClusterCosts costs, BooleanSupplier interrupted) {
        this.cuts = cuts;
        this.nodes = nodes;
        this.costs = costs;
        this.interrupted = interrupted;
        totals = new double[nodes.length];
        counts = new int[nodes.length];
        starts = new int[nodes.length];
    }

    Found at(double nextPrice) {
        price = nextPrice;
        head = 0;
        tail = 0;
        lastTakeover = 0;
        for (int end = 1, waiting = 0; end < nodes.length; end++) {
            if (end % STEPS_BETWEEN_INTERRUPT_CHECKS == 1 && interrupted.getAsBoolean()) {
                throw new CancellationException("clustering was interrupted before the exact method had an answer");
            }
            for (; cuts.firstEnd(nodes[waiting]) <= nodes[end]; waiting++) {
                if (counts[waiting] != UNREACHED) {
                    offer(waiting, end);
                }
            }
            reach(end);
        }
        int last = nodes.length - 1;
        int[] path = new int[counts[last] + 1];
        for (int i = counts[last], node = last; i > 0; i--, node = starts[node]) {
            path[i] = nodes[node];
        }
        return new Found(price, path, totals[last]);
    }

    private void reach(int end) {
        while (head + 2 < tail && queue[head + 3] <= end) {
            head += 2;
        }
        counts[end] = UNREACHED;
        if (head < tail) {
            int start = queue[head];
            double cost = costs.between(nodes[start], nodes[end], costs.lastPlainEnd(nodes[start]));
            if (cost < Double.POSITIVE_INFINITY) {
                totals[end] = totals[start] + cost;
                counts[end] = counts[start] + 1;
                starts[end] = start;
            }
        }
    }

    /** Queues a start whose cluster may end at {@code now} or later, in place of those that it beats throughout. */
    private void offer(int start, int now) {
        int takeover = now;
        for (; head < tail; tail -= 2) {
            int rivalsFirstEnd = Math.max(queue[tail - 1], now);
            int end = firstEndWon(start, queue[tail - 2], rivalsFirstEnd);
            if (end > rivalsFirstEnd) {
                takeover = end;
                break;
            }
        }
        if (takeover < nodes.length) {
            if (tail == queue.length) {
                queue = Arrays.copyOfRange(queue, head, head + 2 * (tail - head) + 64);
                tail -= head;
                head = 0;
            }
            queue[tail++] = start;
            queue[tail++] = takeover;
            lastTakeover = takeover;
        }
    }

    /** Returns the first end from {@code from} on for which a start is as good as an earlier rival. */
    private int firstEndWon(int start, int rival, int from) {
        int cut = nodes[start];
        int rivalCut = nodes[rival];
        int plainEnd = costs.lastPlainEnd(cut);
        int rivalPlainEnd = costs.lastPlainEnd(rivalCut);
        double handicap = totals[start] - totals[rival] + price * (counts[start] - counts[rival]);
        int lost = from - 1;
        int won = nodes.length;
        int end = from;
        // Gallops from the last takeover, since neighbouring starts take over at about the same end, and then bisects.
        for (int stride = 0; won - lost > 1; stride = Math.min(2 * stride + 1, nodes.length)) {
            double rivalCost = costs.between(rivalCut, nodes[end], rivalPlainEnd);
            if (rivalCost == Double.POSITIVE_INFINITY
                    || handicap + costs.between(cut, nodes[end], plainEnd) <= rivalCost) {
                won = end;
                end = Math.max(won - stride, (lost + won) >>> 1);
            } else {
                lost = end;
                end = stride == 0 && lastTakeover > lost ? lastTakeover : lost + Math.min(stride + 1, (won - lost) / 2);
            }
        }
        return won;
    }
}
