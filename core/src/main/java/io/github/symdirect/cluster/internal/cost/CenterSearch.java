package io.github.symdirect.cluster.internal.cost;

/**
 * Minimises one cluster's cost over its center without derivatives: walks downhill until the minimum is bracketed,
 * then narrows the bracket by parabolas, with golden sections where those fail. It never returns a point that costs
 * more than its guess.
 */
final class CenterSearch {
    private static final double GOLDEN_SECTION = 0.381966;
    /** Costs this close, relatively, count as equal. */
    private static final double TOLERANCE = 1e-13;

    private final CenterCost cost;
    private final int from;
    private final int to;
    private final boolean accurate;
    // The best point so far, and the nearest worse ones on either side; an infinite cost marks an open side.
    private double best;
    private double bestCost;
    private double left;
    private double leftCost = Double.POSITIVE_INFINITY;
    private double right;
    private double rightCost = Double.POSITIVE_INFINITY;

    /** Searches on the final cost if {@code accurate}, and otherwise on the quick one. */
    CenterSearch(CenterCost cost, int from, int to, boolean accurate) {
        this.cost = cost;
        this.from = from;
        this.to = to;
        this.accurate = accurate;
    }

    /** Starts from the best of the guess and {@code trials} of the values, and narrows at most {@code steps} times. */
    double from(double guess, int trials, int steps) {
        if (to - from == 1) {
            return cost.values[from];
        }
        best = cost.clamp(from, to, guess);
        bestCost = costAt(best);
        int count = Math.min(trials, to - from);
        for (int i = 0; i < count; i++) {
            tryValue(from + (int) ((i + 0.5) * (to - from) / count));
        }
        bracket();
        if (!narrow(steps) && (steps > 1 || to - from < 64)) {
            // A cost with corners has them at the values.
            int above = cost.firstAbove(best, from, to, from);
            tryValue(above - 1);
            tryValue(Math.min(above, to - 1));
        }
        return best;
    }

    private void tryValue(int index) {
        double found = costAt(cost.values[index]);
        if (found < bestCost) {
            best = cost.values[index];
            bestCost = found;
        }
    }

    private void bracket() {
        int quarter = (to - from) / 4;
        double step = Math.max(cost.values[to - 1 - quarter] / 8 - cost.values[from + quarter] / 8, Math.ulp(best));
        left = best;
        right = best;
        while (right <= best && best < cost.values[to - 1]) {
            step = stride(step, cost.values[to - 1]);
        }
        step = -step;
        while (left >= best && best > cost.values[from]) {
            step = stride(step, cost.values[from]);
        }
    }

    /** Takes a step, no further than {@code end}, and returns the next one. */
    private double stride(double step, double end) {
        double x = cost.clamp(from, to, best + step);
        double found = costAt(x);
        // Beside a far outlier a short step changes the cost by less than its rounding, and says nothing.
        if (x != end && Math.abs(found - bestCost) <= TOLERANCE * bestCost) {
            return 16 * step;
        }
        return probe(x, found) ? 2 * step : step;
    }

    /** Returns whether the cost turned out to be a parabola near its minimum. */
    private boolean narrow(int steps) {
        for (int step = 0; step < steps; step++) {
            double fall = (leftCost - bestCost) / (best - left);
            double rise = (rightCost - bestCost) / (right - best);
            double curvature = (fall + rise) / (right - left);
            double move = (best - left) * -0.5 + fall / (2 * curvature);
            double next = best + move;
            double predicted = bestCost - curvature * move * move;
            // Parabolas alone can creep towards a corner from one side, and can miss one right beside the best point.
            boolean parabola = step % 3 < 2 && next > left && next < right && Math.abs(move) > 1e-7 * (right - left);
            if (!parabola) {
                next = best + GOLDEN_SECTION * (right - best > best - left ? right - best : left - best);
            }
            if (!(next > left && next < right) || next == best) {
                return false;
            }
            if (probe(next, costAt(next))
                    && parabola
                    && !accurate
                    && Math.abs(bestCost - predicted) <= TOLERANCE * bestCost) {
                return true;
            }
        }
        return false;
    }

    /** Makes {@code x} the best point or an end of the bracket. Returns whether it is the best. */
    private boolean probe(double x, double found) {
        boolean better = found < bestCost;
        double end = better ? best : x;
        double endCost = better ? bestCost : found;
        if (better == (x > best)) {
            left = end;
            leftCost = endCost;
        } else {
            right = end;
            rightCost = endCost;
        }
        if (better) {
            best = x;
            bestCost = found;
        }
        return better;
    }

    private double costAt(double center) {
        return accurate ? cost.finalCost(from, to, center) : cost.around(from, to, center);
    }
}
