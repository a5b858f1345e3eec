package io.github.symdirect.internal.local.descent;

import java.util.function.Function;

/** Finds how far to go along a descent direction: back until the value falls, then by parabolas. */
final class LineSearch {
    private static final int MOST_BACKTRACKS = 6;
    /** A parabola's vertex is worth another evaluation only beyond these multiples of the best length so far. */
    private static final double CLEARLY_LONGER = 1.4;

    private static final double CLEARLY_SHORTER = 0.75;
    /** The lengths to try at once when there are workers to spare, the most useful first. */
    private static final double[] LADDER = {1, 0.5, 2, 0.2, 1.4, 0.7, 4, 0.05, 0.33, 3, 0.01, 8};

    private final Region region;
    private final Sample start;
    private final double[] direction;
    private final double expected;
    private final Function<Sample, Step> then;
    private double length;
    private double value = Double.POSITIVE_INFINITY;
    private int backtracks;

    /**
     * Prepares a search.
     *
     * @param expected the fall that the gradient predicts for length 1
     * @param then takes the best point, or {@code start} itself if none is lower
     */
    LineSearch(Region region, Sample start, double[] direction, double expected, Function<Sample, Step> then) {
        this.region = region;
        this.start = start;
        this.direction = direction;
        this.expected = expected;
        this.then = then;
    }

    /** Starts with as many lengths at once as there is room for. */
    Step run(int room) {
        return room < 4 ? tryLength(1) : tryLadder(1, Math.min(room, LADDER.length));
    }

    private Step tryLadder(double base, int rungs) {
        return region.ask(rungs, (rung, target) -> pointAt(base * LADDER[rung], target), values -> {
            int best = Vectors.argMin(values);
            length = base * LADDER[best];
            value = values[best];
            backtracks += MOST_BACKTRACKS / 2;
            return hasFallen() || backtracks > MOST_BACKTRACKS ? end() : tryLadder(base / 100, rungs);
        });
    }

    private Step tryLength(double trial) {
        return region.ask(1, (index, target) -> pointAt(trial, target), values -> learn(trial, values[0]));
    }

    private Step learn(double trial, double sampled) {
        if (hasFallen() && !(sampled < value)) {
            return end();
        }
        boolean mayGoOn = hasFallen() ? trial > 2 * length : trial == 1;
        length = trial;
        value = sampled;
        if (!hasFallen()) {
            return backtracks++ < MOST_BACKTRACKS ? tryLength(Math.max(vertex(), length / 8)) : end();
        }
        double next = Math.min(vertex(), 4 * length);
        return mayGoOn && (next > CLEARLY_LONGER * length || next < CLEARLY_SHORTER * length) ? tryLength(next) : end();
    }

    private Step end() {
        if (!hasFallen()) {
            return then.apply(start);
        }
        double[] point = new double[region.size];
        pointAt(length, point);
        return then.apply(new Sample(point, value));
    }

    private void pointAt(double trial, double[] target) {
        region.move(start.point(), trial, direction, target);
    }

    private boolean hasFallen() {
        return value < start.value();
    }

    /** Returns where the parabola through the start, its slope and the best sample is least; +∞ if it is not convex. */
    private double vertex() {
        double bend = value - start.value() + expected * length;
        return bend > 0 ? expected * length * length / (2 * bend) : Double.POSITIVE_INFINITY;
    }
}
