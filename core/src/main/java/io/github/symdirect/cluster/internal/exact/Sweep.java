package io.github.symdirect.cluster.internal.exact;

import io.github.symdirect.Workers;
import io.github.symdirect.cluster.internal.data.Moments;
import io.github.symdirect.cluster.internal.data.SortedValues;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Finds the cheapest clustering of every prefix of the values, when each cluster costs a {@link Penalty} on top.
 *
 * <p>Cut i lies before the i-th value, counted from the end at which the sweep begins. The least total up to cut j is
 * the least over i of total(i) + cost(i, j) + price. Costs are Monge, so the best i never falls as j rises.
 *
 * <p>The sweep advances in steps. The <em>band</em> of a step runs from the start of the last cluster of the cut
 * reached (the <em>pivot</em>) to some cuts beyond the pivot: as many as cannot cost a whole price more than the pivot.
 * None of these gains by starting a cluster beyond the pivot, so they do not depend on each other, and their starts
 * are the row minima of a monotone matrix: found by halving, on any number of threads.
 *
 * <p>There are no global prefix sums, which would cancel. Each step sums afresh, outwards from the pivot and about an
 * <em>anchor</em>, the last cluster's centre. All these sums are of the order of the price, so a cost is right to a few
 * roundings of the price whatever the offsets, gaps and weights.
 */
abstract class Sweep {
    /** A value that costs more prices than this about the anchor would take too many digits from the sums. */
    private static final double STRAY = 256;

    /** About 20 µs of work. */
    private static final int MIN_ROWS_TO_FORK = 1024;

    /** Enough for most small problems, which then allocate one band. */
    private static final int FIRST_CAPACITY = 1024;

    // The band: entry b of each array belongs to cut first + b. Sums run from the pivot to that cut, so those of
    // weights and moments are negative before the pivot.
    /** The least total up to the cut, less a constant. */
    double[] totals = new double[2];
    /** Σ weight. */
    double[] weights = new double[0];
    /** Σ weight × {@link #offset}. */
    double[] moments = new double[0];
    /** Σ weight × distance from the anchor, plus the total up to the pivot's entry. */
    double[] costs = new double[0];

    Penalty penalty;
    double anchor;
    int first;

    private final SortedValues data;
    private final double[] values;
    private final int origin;
    private final int direction;
    private final Workers workers;
    private final BooleanSupplier interrupted;
    /** For each cut reached, where its last cluster starts. */
    private final int[] starts;

    private int reached;

    /** What a sweep covers: the first {@code length} values, or with {@code backward} the last. */
    record Course(SortedValues data, boolean backward, int length, Workers workers, BooleanSupplier interrupted) {}

    Sweep(Course course, Penalty penalty) {
        this.penalty = penalty;
        data = course.data();
        values = data.values();
        origin = course.backward() ? data.size() - 1 : 0;
        direction = course.backward() ? -1 : 1;
        workers = course.workers();
        interrupted = course.interrupted();
        starts = new int[course.length() + 1];
    }

    static Sweep of(Course course, Penalty penalty) {
        return switch (penalty.kind) {
            case L2 -> new SquaredSweep(course, penalty);
            case L1 -> new AbsoluteSweep(course, penalty);
            default -> new BregmanSweep(course, penalty);
        };
    }

    /** Returns how far a value is from the anchor, in the measure that {@link #moments} sums. */
    abstract double offset(double value);

    /** Is told that the sums of entries 0 to {@code last} are ready. */
    abstract void prepare(int pivot, int last);

    /**
     * Tries entries {@code from} to {@code to} as the start of a cluster that ends at entry {@code end}. Sets that
     * entry's total and returns the best start, the last of equals. Runs on many threads, for different ends.
     *
     * @param solved an entry at or before {@code end} that is solved already, or the pivot
     */
    abstract int bestStart(int end, int from, int to, int solved);

    /** Returns the centre of the best cluster that ends at a solved entry. */
    abstract double center(int start, int end);

    final double value(int index) {
        return values[origin + direction * index];
    }

    final double weight(int index) {
        return data.weight(origin + direction * index);
    }

    final int direction() {
        return direction;
    }

    /** Frees what only a step needs. A band can span most of the data, and then two do not fit in the heap. */
    void releaseSums() {
        weights = moments = costs = new double[0];
    }

    final void restart(Penalty next) {
        penalty = next;
        reached = 0;
        first = 0;
    }

    /** Returns the start of the last cluster of the cheapest clustering up to a cut that was reached. */
    final int start(int cut) {
        return starts[cut];
    }

    /** Returns the least total, less a constant, for a cut within the last cluster of the cut reached. */
    final double total(int cut) {
        return totals[cut - first];
    }

    /** Solves all cuts up to {@code goal}. The number of threads changes the schedule and no result. */
    final void advanceTo(int goal, int threads) {
        while (reached < goal) {
            if (interrupted.getAsBoolean()) {
                throw new CancellationException("clustering was interrupted before the exact method had an answer");
            }
            int from = reached == 0 || gapIsWorthACluster() ? reached : firstUsefulStart();
            if (from == reached) {
                openCluster();
            } else {
                step(from, goal, threads);
            }
        }
    }

    /** Any centre is beyond the middle of the gap from one of its two sides, so cutting here saves at least this. */
    private boolean gapIsWorthACluster() {
        double before = value(reached - 1);
        double after = value(reached);
        double middle = before + (after / 2 - before / 2);
        return penalty.cost(weight(reached), middle, after) > penalty.price
                && penalty.cost(weight(reached - 1), middle, before) > penalty.price;
    }

    private void openCluster() {
        first = reached;
        anchor = value(reached);
        totals[0] = 0;
        totals[1] = penalty.price;
        starts[++reached] = first;
    }

    /**
     * Returns the first cut that may start the next value's cluster. If that value strays from the anchor, drops the
     * starts that are dearer than giving it a cluster of its own, and anchors at the centre of what is left.
     */
    private int firstUsefulStart() {
        int earliest = starts[reached];
        if (penalty.cost(weight(reached), anchor, value(reached)) <= STRAY * penalty.price) {
            return earliest;
        }
        double affordable = 2 * (total(reached) - total(earliest));
        int useful = reached;
        int useless = earliest - 1;
        while (useful - useless > 1) {
            // Gallops back from the value, then bisects, so the work is in proportion to what is kept.
            int probe = Math.max(useful - (reached + 1 - useful), (useful + useless + 1) >>> 1);
            int low = Math.min(origin + direction * probe, origin + direction * reached);
            Moments run = new Moments(data, low, low + reached + 1 - probe, penalty.kind);
            if (run.cost(penalty.exponent) <= affordable) {
                useful = probe;
                anchor = run.center;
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
        int lastStart = bestStart(last, 0, pivot, pivot);
        starts[first + last] = first + lastStart;
        solve(pivot + 1, last - 1, 0, lastStart, threads);
        anchor = center(lastStart, last);
        reached = first + last;
    }

    private void moveBand(int from, int pivot, int limit, int goal) {
        int dropped = from - first;
        first = from;
        System.arraycopy(totals, dropped, totals, 0, pivot + 1);
        if (limit >= weights.length) {
            int capacity = (int) Math.min(goal - from + 1, Math.max(FIRST_CAPACITY, 2L * limit));
            releaseSums();
            totals = Arrays.copyOf(totals, capacity);
            weights = new double[capacity];
            moments = new double[capacity];
            costs = new double[capacity];
        }
    }

    private void sumBack(int pivot) {
        double base = totals[pivot];
        double weightSum = 0;
        double momentSum = 0;
        double costSum = 0;
        totals[pivot] = weights[pivot] = moments[pivot] = costs[pivot] = 0;
        for (int entry = pivot - 1; entry >= 0; entry--) {
            double value = value(first + entry);
            double weight = weight(first + entry);
            weights[entry] = weightSum -= weight;
            moments[entry] = momentSum -= weight * offset(value);
            costSum += penalty.cost(weight, anchor, value);
            costs[entry] = (totals[entry] -= base) + costSum;
        }
    }

    /** Takes one value, then more while stretching the band's first cluster over them beats any new cluster. */
    private int sumOn(int pivot, int limit) {
        double allowance = -costs[0];
        double weightSum = 0;
        double momentSum = 0;
        double costSum = 0;
        int entry = pivot;
        while (entry < limit) {
            double value = value(first + entry);
            double weight = weight(first + entry);
            costSum += penalty.cost(weight, anchor, value);
            if (costSum > allowance && entry > pivot) {
                break;
            }
            entry++;
            weights[entry] = weightSum += weight;
            moments[entry] = momentSum += weight * offset(value);
            costs[entry] = costSum;
        }
        return entry;
    }

    /** Solves entries {@code low} to {@code high}, whose best starts are among entries {@code from} to {@code to}. */
    private void solve(int low, int high, int from, int to, int threads) {
        if (threads > 1 && high - low >= MIN_ROWS_TO_FORK) {
            int middle = (low + high) >>> 1;
            int start = bestStart(middle, from, to, low - 1);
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

    private void solve(int low, int high, int from, int to) {
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int start = bestStart(middle, from, to, low - 1);
            starts[first + middle] = first + start;
            if (low < middle) {
                solve(low, middle - 1, from, start);
            }
            low = middle + 1;
            from = start;
        }
    }
}
