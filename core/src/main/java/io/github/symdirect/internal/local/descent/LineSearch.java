package io.github.symdirect.internal.local.descent;

import io.github.symdirect.internal.numeric.Vectors;
import io.github.symdirect.internal.sample.Step;
import java.util.function.Function;

/** Finds how far to go along a descent direction: back until the value falls, then by parabolas. {@code bench solutions} chose its constants. */
final class LineSearch {
    private static final int MAX_BACKTRACKS = 6;
    // A parabola is trusted only within these multiples of the last length.
    private static final double MIN_FACTOR = 0.125;
    private static final double MAX_FACTOR = 4;
    /** A ladder pays from this many rungs on. If it fails, the next one is shorter by the factor after it. */
    private static final int MIN_RUNGS = 4;

    private static final double LADDER_FACTOR = 0.01;
    /** A parabola's vertex is worth another evaluation only beyond these multiples of the best length so far. */
    private static final double CLEARLY_LONGER = 1.4;

    private static final double CLEARLY_SHORTER = 0.75;
    /** The lengths to try at once when there are workers to spare, the most useful first. */
    private static final double[] LADDER = {1, 0.5, 2, 0.2, 1.4, 0.7, 4, 0.05, 0.33, 3, 0.01, 8};

    private final Region region;
    private final Iterate start;
    private final double[] direction;
    private final double expected;
    private final Function<Iterate, Step> then;
    private double length;
    private double value = Double.POSITIVE_INFINITY;
    private int backtracks;

    /**
     * Prepares a search.
     *
     * @param expected the fall that the gradient predicts for length 1
     * @param then takes the best point, or {@code start} itself if none is lower
     */
    LineSearch(Region region, Iterate start, double[] direction, double expected, Function<Iterate, Step> then) {
        this.region = region;
        this.start = start;
        this.direction = direction;
        this.expected = expected;
        this.then = then;
    }

    /** Starts with as many lengths at once as it is allowed. */
    Step run(int atOnce) {
        return atOnce < MIN_RUNGS ? tryLength(1) : tryLadder(1, Math.min(atOnce, LADDER.length));
    }

    private Step tryLadder(double base, int rungs) {
        return region.ask(rungs, (rung, target) -> pointAt(base * LADDER[rung], target), values -> {
            int best = Vectors.argMin(values);
            length = base * LADDER[best];
            value = values[best];
            backtracks += MAX_BACKTRACKS / 2;
            return hasFallen() || backtracks > MAX_BACKTRACKS ? end() : tryLadder(LADDER_FACTOR * base, rungs);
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
            return backtracks++ < MAX_BACKTRACKS ? tryLength(Math.max(vertex(), MIN_FACTOR * length)) : end();
        }
        double next = Math.min(vertex(), MAX_FACTOR * length);
        return mayGoOn && (next > CLEARLY_LONGER * length || next < CLEARLY_SHORTER * length) ? tryLength(next) : end();
    }

    private Step end() {
        if (!hasFallen()) {
            return then.apply(start);
        }
        double[] point = new double[region.size];
        pointAt(length, point);
        return then.apply(new Iterate(point, value));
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
