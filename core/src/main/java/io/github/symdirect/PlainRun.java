package io.github.symdirect;

import io.github.symdirect.internal.objective.InterruptibleEvaluator;
import io.github.symdirect.internal.round.Evaluator;
import io.github.symdirect.internal.round.Tally;
import io.github.symdirect.internal.sample.Sample;
import io.github.symdirect.internal.search.Search;
import java.util.OptionalDouble;

/** A run in which the search's own tasks call the objective. It allocates nothing for an evaluation. */
final class PlainRun extends Run {
    private final InterruptibleEvaluator evaluator;

    PlainRun(Problem problem, Options options, Evaluator evaluator) {
        super(problem, options);
        this.evaluator = new InterruptibleEvaluator(evaluator);
    }

    Result solve() {
        return search(problem.domain, evaluator, options.maxEvaluations, search -> {
            if (options.start != null) {
                search.startAt(options.start);
            }
        });
    }

    @Override
    public boolean isMet(Search search) {
        evaluator.endRound();
        return endsWithRound(search);
    }

    @Override
    double bestValue(Search search) {
        return search.tally().bestValue;
    }

    @Override
    long evaluations(Search search) {
        return search.tally().evaluations;
    }

    @Override
    long iterations(Search search) {
        return search.tally().iterations;
    }

    @Override
    Progress progress(Search search, OptionalDouble bound) {
        Tally tally = search.tally();
        Sample best = new Sample(tally.bestPoint.clone(), tally.bestValue, Sample.UNCONSTRAINED, false);
        return new Progress(problem, best, tally.evaluations, 0, tally.iterations, tally, bound);
    }
}
