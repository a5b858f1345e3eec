package io.github.symdirect.internal.local.constrained;

import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Step;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Compass search: it polls the neighbours along the axes, doubles its step after a gain and halves it otherwise. It ends
 * where no neighbour at the finest step is better, along an axis or a diagonal. It needs no smoothness.
 */
final class PatternSearch {
    private static final double LONGEST_STEP = 0.25;
    /** Ends a search that zigzags down a narrow valley. */
    private static final int MAX_POLLS = 1000;

    private final Neighbours neighbours;
    private final double finestStep;
    private final Function<Sample, Step> then;
    private Sample current;
    private double step;
    private int polls;

    private PatternSearch(Neighbours neighbours, Sample start, double finestStep, Function<Sample, Step> then) {
        this.neighbours = neighbours;
        this.finestStep = finestStep;
        this.then = then;
        current = start;
        step = finestStep;
    }

    /** Descends from {@code start} and passes on the best sample. */
    static Step descend(Neighbours neighbours, Sample start, double finestStep, Function<Sample, Step> then) {
        return neighbours.isEmpty() ? then.apply(start) : new PatternSearch(neighbours, start, finestStep, then).poll();
    }

    private Step poll() {
        if (polls++ == MAX_POLLS) {
            return then.apply(current);
        }
        return Step.of(neighbours.alongAxes(current.x, step), samples -> {
            Sample best = Collections.min(samples, Sample.BEST_FIRST);
            if (best.improvesOn(current)) {
                return combine(samples, best);
            } else if (step > finestStep) {
                step = Math.max(finestStep, step / 2);
                return poll();
            }
            return pollDiagonals();
        });
    }

    /** Tries all the moves that gained at once, since one move a poll is slow with many variables. */
    private Step combine(List<Sample> samples, Sample best) {
        int[] gains = IntStream.range(0, samples.size())
                .filter(move -> samples.get(move).improvesOn(current))
                .toArray();
        double[] combined = neighbours.after(current.x, step, gains);
        step = Math.min(2 * step, Math.max(finestStep, LONGEST_STEP));
        if (Arrays.equals(combined, best.x)) {
            return moveTo(best);
        }
        return Step.of(combined, sample -> moveTo(sample.isBetterThan(best) ? sample : best));
    }

    private Step pollDiagonals() {
        List<double[]> points = neighbours.alongDiagonals(current.x, step);
        if (points.isEmpty()) {
            return then.apply(current);
        }
        return Step.of(points, samples -> {
            Sample best = Collections.min(samples, Sample.BEST_FIRST);
            return best.improvesOn(current) ? moveTo(best) : then.apply(current);
        });
    }

    private Step moveTo(Sample better) {
        current = better;
        return poll();
    }
}
