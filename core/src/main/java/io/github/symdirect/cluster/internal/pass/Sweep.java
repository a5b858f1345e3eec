package io.github.symdirect.cluster.internal.pass;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Galloping;
import io.github.symdirect.cluster.internal.data.Kernel.Kind;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.Slices;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Finds the cheapest clustering of every prefix of the values, when each cluster costs a {@link Price} on top.
 *
 * <p>Cut i lies before the i-th value, counted from the end at which the sweep begins. The least total up to cut j is
 * the least over i of total(i) + cost(i, j) + price. Costs are Monge, so the best i never falls as j rises.
 *
 * <p>The sweep advances in steps. The <em>band</em> of a step runs from the start of the last cluster of the cut
 * reached (the <em>pivot</em>) to some cuts beyond the pivot, whose totals are less than a price above the pivot's. None
 * of these gains by starting a cluster beyond the pivot, so they do not depend on each other, and their starts are the
 * row minima of a monotone matrix: found by divide and conquer, on any number of threads.
 *
 * <p>A sweep has no global prefix sums, which could cancel. Each step sums afresh, outwards from the pivot and about an
 * <em>anchor</em>, the last cluster's center. All these sums are of the order of the price, so a cost is right to a few
 * roundings of the price whatever the offsets, gaps and weights.
 */
abstract class Sweep {
    /** A value that costs more prices than this about the anchor would take too many digits from the sums. */
    private static final double STRAY = 256;

    /** A step aims at this share of a price, so that it seldom overshoots. */
    private static final double LIKELY_SHARE = 0.9;

    /** The sums of a step may be this many times those of a step that is certain, which costs them two bits. */
    private static final double MAX_STRETCH = 4;

    /** About 20 µs of work. */
    private static final int MIN_ROWS_TO_FORK = 1024;

    /** About 10 µs of work, for helpers that the step's other tasks keep awake. */
    private static final int MIN_STARTS_PER_TASK = 2048;

    // The band: entry b of each array belongs to cut first + b. Sums run from the pivot to that cut, so those of
    // weights and moments are negative before the pivot.
    /** The least total up to the cut, less a constant. */
    double[] totals = new double[2];
    /** Σ weight; empty unless {@link #keepsWeights}. */
    double[] weights = new double[0];
    /** Σ weight × {@link #offset}. */
    double[] moments = new double[0];
    /** Σ weight × distance from the anchor, plus the total up to the pivot's entry. Under l1 it is {@link #moments}. */
    double[] costs = new double[0];

    /** For each cut reached, where its last cluster starts. Inside this class, cuts are counted from the root. */
    int[] starts = new int[1];

    Price price;
    double anchor;
    int first;

    private final SortedValues data;
    private final double[] values;
    private final int origin;
    private final int direction;
    private final Workers workers;
    private final BooleanSupplier interrupted;
    private final int root;
    /** A band can span most of the data, so l1 without weights does not keep their sums. */
    private final boolean keepsWeights;

    private int reached;
    /** The first entries of {@link #weights} and {@link #costs}, which not every distance keeps. */
    private double firstWeight;

    private double firstCost;

    /** What sweeps run over: the values in ascending order or, with {@code backward}, in descending order. */
    record Course(SortedValues data, Kind kind, boolean backward, Workers workers, BooleanSupplier interrupted) {}

    Sweep(Course course, int root) {
        this.root = root;
        price = new Price(course.kind(), 0);
        data = course.data();
        keepsWeights = course.kind() != Kind.L1 || data.weights() != null;
        values = data.values();
        origin = course.backward() ? data.size() - 1 - root : root;
        direction = course.backward() ? -1 : 1;
        workers = course.workers();
        interrupted = course.interrupted();
    }

    /** Returns a sweep that ignores the values before the cut {@code root}. */
    static Sweep of(Course course, int root) {
        return switch (course.kind()) {
            case L2 -> new SquaredSweep(course, root);
            case L1 ->
                course.data().weights() == null
                        ? new UnweightedAbsoluteSweep(course, root)
                        : new AbsoluteSweep(course, root);
            default -> new BregmanSweep(course, root);
        };
    }

    /** Returns how far a value is from the anchor, in the measure that {@link #moments} sums. */
    final double offset(double value) {
        if (price.kind == Kind.L2) {
            return price.offset(anchor, value);
        }
        return price.kind == Kind.L1 ? direction * price.offset(anchor, value) : (value - anchor) / anchor;
    }

    /** Is told that the sums of entries 0 to {@code last} are ready. */
    void prepare(int pivot, int last) {}

    /**
     * Tries entries {@code from} to {@code to} as the start of a cluster that ends at entry {@code end}. Sets that
     * entry's total and returns the best start, the last of equals. Runs on many threads, for different ends.
     *
     * @param solved an entry at or before {@code end} that is solved already, or the pivot
     */
    int bestStart(int end, int from, int to, int solved) {
        double least = Double.POSITIVE_INFINITY;
        int best = from;
        for (int start = from; start <= to; start++) {
            double total = score(start, end, solved);
            if (total <= least) {
                least = total;
                best = start;
            }
        }
        totals[end] = least + costs[end] + price.amount;
        return best;
    }

    /** Returns what {@link #bestStart} minimises: the total through this start, less a term that is the same for all. */
    abstract double score(int start, int end, int solved);

    /** Returns the center of the best cluster that ends at a solved entry. */
    abstract double center(int start, int end);

    /**
     * Solves entries {@code low} to {@code high}, whose best starts are among entries {@code from} to {@code to}, if the
     * distance has a faster way for them than halving. Returns whether it did.
     */
    boolean solveAtOnce(int low, int high, int from, int to) {
        return false;
    }

    final double value(int index) {
        return values[origin + direction * index];
    }

    final double weight(int index) {
        return data.weight(origin + direction * index);
    }

    /** Frees what only a step needs. A band can span most of the data, and then two do not fit in the heap. */
    void releaseSums() {
        weights = moments = costs = new double[0];
    }

    /** Goes back to the root, for a sweep that will run to {@code goal} or a little further. */
    final void restart(Price next, int goal) {
        price = next;
        reached = 0;
        first = 0;
        reserve(goal - root);
    }

    private void reserve(int cut) {
        if (cut >= starts.length) {
            starts = Arrays.copyOf(starts, (int) Math.min(cut * 5L / 4, data.size() - root) + 1);
        }
    }

    final int reached() {
        return root + reached;
    }

    /** Returns the paths to the cuts reached so far. They stay as they are until the next restart. */
    final PathTree paths() {
        return new PathTree(root, starts);
    }

    /** Returns the least total, less a constant, for a cut within the last cluster of the cut reached. */
    final double total(int cut) {
        return totals[cut - root - first];
    }

    /** Solves all cuts up to {@code goal}. The number of threads changes the schedule and no result. */
    final void advanceTo(int goal, int threads) {
        advanceBeyond(goal, goal, threads);
    }

    /** Solves all cuts up to {@code goal}, and lets the last step run on as far as {@code limit}. */
    final void advanceBeyond(int goal, int limit, int threads) {
        while (reached() < goal) {
            if (interrupted.getAsBoolean()) {
                throw new CancellationException("clustering was interrupted before the exact method had an answer");
            }
            int from = reached == 0 || gapIsWorthACluster() ? reached : firstUsefulStart();
            if (from == reached) {
                openCluster();
            } else {
                step(from, limit - root, threads);
            }
        }
    }

    /** Any center is beyond the middle of the gap from one of its two sides, so cutting here saves at least this. */
    private boolean gapIsWorthACluster() {
        double before = value(reached - 1);
        double after = value(reached);
        double middle = before + (after / 2 - before / 2);
        return price.cost(weight(reached), middle, after) > price.amount
                && price.cost(weight(reached - 1), middle, before) > price.amount;
    }

    private void openCluster() {
        first = reached;
        anchor = value(reached);
        totals[0] = 0;
        totals[1] = price.amount;
        reserve(++reached);
        starts[reached] = first;
    }

    /**
     * Returns the first cut that may start the next value's cluster. If that value strays from the anchor, drops the
     * starts that are costlier than giving it a cluster of its own, and anchors at the center of what is left.
     */
    private int firstUsefulStart() {
        int earliest = starts[reached];
        if (price.cost(weight(reached), anchor, value(reached)) <= STRAY * price.amount) {
            return earliest;
        }
        double affordable = 2 * (totals[reached - first] - totals[earliest - first]);
        int useful = reached;
        int useless = earliest - 1;
        while (useful - useless > 1) {
            // Gallops back from the value, then bisects, so the work is in proportion to what is kept.
            int probe = Math.max(useful - (reached + 1 - useful), (useful + useless + 1) >>> 1);
            int low = Math.min(origin + direction * probe, origin + direction * reached);
            Moments cluster = new Moments(data, low, low + reached + 1 - probe, price.kind);
            if (cluster.cost(price.exponent) <= affordable) {
                useful = probe;
                anchor = cluster.center;
            } else {
                useless = probe;
            }
        }
        return useful;
    }

    private void step(int from, int goal, int threads) {
        int pivot = reached - from;
        int limit = (int) Math.min(goal - from, pivot * 3L / 2 + 64);
        moveBand(from, pivot, limit, goal);
        sumBack(pivot);
        int last = sumOn(pivot, limit);
        prepare(pivot, last);
        int lastStart = bestStart(last, 0, pivot, pivot, threads);
        if (!(totals[last] <= price.amount) && costs[last] > -firstCost) {
            last = Galloping.first(pivot + 2, last + 1, last, entry -> costs[entry] > -firstCost) - 1;
            lastStart = bestStart(last, 0, pivot, pivot, threads);
        }
        reserve(first + last);
        starts[first + last] = first + lastStart;
        solve(pivot + 1, last - 1, 0, lastStart, threads);
        anchor = center(lastStart, last);
        reached = first + last;
    }

    private void moveBand(int from, int pivot, int limit, int goal) {
        int dropped = from - first;
        first = from;
        System.arraycopy(totals, dropped, totals, 0, pivot + 1);
        if (limit >= moments.length) {
            int capacity = (int) Math.min(goal - from + 1, 2L * limit);
            releaseSums();
            totals = Arrays.copyOf(totals, capacity);
            weights = new double[keepsWeights ? capacity : 0];
            moments = new double[capacity];
            // Under l1 the two are equal beyond the pivot, and no cost before it is read.
            costs = price.kind == Kind.L1 ? moments : new double[capacity];
        }
    }

    private void sumBack(int pivot) {
        if (!keepsWeights) {
            sumOffsetsBack(pivot);
            return;
        }
        double base = totals[pivot];
        double weightSum = 0;
        double momentSum = 0;
        double costSum = 0;
        totals[pivot] = weights[pivot] = moments[pivot] = costs[pivot] = 0;
        for (int entry = pivot - 1; entry >= 0; entry--) {
            double value = value(first + entry);
            double weight = weight(first + entry);
            weights[entry] = weightSum -= weight;
            costSum += price.cost(weight, anchor, value);
            costs[entry] = (totals[entry] -= base) + costSum;
            moments[entry] = momentSum -= weight * offset(value);
        }
        firstWeight = weightSum;
        firstCost = totals[0] + costSum;
    }

    /** Under l1 without weights a value costs its offset. These sums are most of such a sweep, so they are kept short. */
    private void sumOffsetsBack(int pivot) {
        double base = totals[pivot];
        double momentSum = 0;
        double costSum = 0;
        totals[pivot] = moments[pivot] = 0;
        for (int entry = pivot - 1; entry >= 0; entry--) {
            double offset = direction * price.offset(anchor, values[origin + direction * (first + entry)]);
            costSum += Math.abs(offset);
            totals[entry] -= base;
            moments[entry] = momentSum -= offset;
        }
        firstWeight = -pivot;
        firstCost = totals[0] + costSum;
    }

    /**
     * Takes one value, then more while they seem to cost less than a price. That is certain while stretching the band's
     * first cluster over them does; beyond that it is a guess from that cluster's total, which the caller checks.
     */
    private int sumOn(int pivot, int limit) {
        double allowance = -firstCost;
        double likelyWeight = LIKELY_SHARE * firstWeight * (price.amount / totals[0]);
        if (!keepsWeights) {
            return sumOffsetsOn(pivot, limit, allowance, likelyWeight);
        }
        double weightSum = 0;
        double momentSum = 0;
        double costSum = 0;
        int entry = pivot;
        while (entry < limit) {
            double value = value(first + entry);
            double weight = weight(first + entry);
            costSum += price.cost(weight, anchor, value);
            if (costSum > allowance
                    && entry > pivot
                    && !(weightSum + weight < likelyWeight && costSum < MAX_STRETCH * allowance)) {
                break;
            }
            entry++;
            weights[entry] = weightSum += weight;
            costs[entry] = costSum;
            moments[entry] = momentSum += weight * offset(value);
        }
        return entry;
    }

    private int sumOffsetsOn(int pivot, int limit, double allowance, double likelyCount) {
        double momentSum = 0;
        double costSum = 0;
        int entry = pivot;
        while (entry < limit) {
            double offset = direction * price.offset(anchor, values[origin + direction * (first + entry)]);
            costSum += Math.abs(offset);
            if (costSum > allowance
                    && entry > pivot
                    && !(entry - pivot + 1 < likelyCount && costSum < MAX_STRETCH * allowance)) {
                break;
            }
            moments[++entry] = momentSum += offset;
        }
        return entry;
    }

    /** Finds the same start as one scan does, but shares a long scan among threads. */
    private int bestStart(int end, int from, int to, int solved, int threads) {
        int parts = Math.min(threads, (to - from) / MIN_STARTS_PER_TASK);
        if (parts <= 1) {
            return bestStart(end, from, to, solved);
        }
        int[] candidates = new int[parts];
        // The scans overwrite each other's total of the entry. The last call sets it right.
        Slices.run(
                workers,
                to + 1 - from,
                parts,
                (part, low, high) -> candidates[part] = bestStart(end, from + low, from + high - 1, solved));
        int best = from;
        double least = Double.POSITIVE_INFINITY;
        for (int candidate : candidates) {
            double score = score(candidate, end, solved);
            if (score <= least) {
                least = score;
                best = candidate;
            }
        }
        return bestStart(end, best, best, solved);
    }

    /** Solves entries {@code low} to {@code high}, whose best starts are among entries {@code from} to {@code to}. */
    private void solve(int low, int high, int from, int to, int threads) {
        if (threads > 1 && high - low >= MIN_ROWS_TO_FORK) {
            int middle = (low + high) >>> 1;
            int start = bestStart(middle, from, to, low - 1, threads);
            starts[first + middle] = first + start;
            int share = (threads + 1) / 2;
            workers.run(2, (half, worker) -> {
                if (half == 0) {
                    solve(low, middle - 1, from, start, share);
                } else {
                    solve(middle + 1, high, start, to, share);
                }
            });
        } else {
            solve(low, high, from, to);
        }
    }

    /**
     * Halves without recursion, which the JIT compiler would inline into itself, at a cost of a tenth of a second. The
     * entry after a range is always solved, and its start is the range's {@code to}.
     */
    private void solve(int low, int high, int from, int to) {
        int[] waitingHighs = new int[Integer.SIZE - Integer.numberOfLeadingZeros(high + 1 - low)];
        int waiting = 0;
        while (true) {
            // A range that several threads would halve is halved by one too, so that rounding falls the same way.
            if (low <= high && !(high - low < MIN_ROWS_TO_FORK && solveAtOnce(low, high, from, to))) {
                int middle = (low + high) >>> 1;
                to = bestStart(middle, from, to, low - 1);
                starts[first + middle] = first + to;
                waitingHighs[waiting++] = high;
                high = middle - 1;
            } else if (waiting > 0) {
                low = high + 2;
                high = waitingHighs[--waiting];
                from = to;
                to = starts[first + high + 1] - first;
            } else {
                return;
            }
        }
    }
}
