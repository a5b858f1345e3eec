package io.github.symdirect.internal.objective;

import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Points;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.sample.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers each point of the search with the {@linkplain Sample#merit() merit} of the plain point that it stands for. */
public final class MeritEvaluator implements Evaluator {
    private final Variables variables;
    private final Evaluations evaluations;
    private final double @Nullable [] start;
    private final double @Nullable [] searchStart;

    /** The start point is evaluated exactly as given, which a trip through its logarithm would not ensure. */
    public MeritEvaluator(Variables variables, Evaluations evaluations, double @Nullable [] start) {
        this.variables = variables;
        this.evaluations = evaluations;
        this.start = start == null ? null : variables.sorted(start.clone());
        searchStart = this.start == null ? null : variables.toSearch(this.start);
    }

    @Override
    public boolean takesWholeRounds() {
        return true;
    }

    @Override
    public boolean evaluate(Points points, int from, int to, int worker, BooleanSupplier mustStop) {
        int[] waiting = IntStream.range(from, to).filter(points::isWaiting).toArray();
        List<double[]> plain = new ArrayList<>();
        double[] search = new double[variables.count()];
        for (int index : waiting) {
            points.pointOf(index, search);
            plain.add(start != null && Arrays.equals(search, searchStart) ? start : variables.toPlain(search));
        }
        @Nullable Sample[] samples = evaluations.at(plain);
        boolean complete = true;
        for (int i = 0; i < waiting.length; i++) {
            Sample sample = samples[i];
            if (sample == null) {
                complete = false;
            } else {
                points.setValue(waiting[i], sample.merit());
            }
        }
        return complete;
    }
}
