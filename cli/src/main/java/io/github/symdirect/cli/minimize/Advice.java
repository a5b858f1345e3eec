package io.github.symdirect.cli.minimize;

import io.github.symdirect.ObjectiveException;
import io.github.symdirect.Preset;
import io.github.symdirect.Progress;
import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.Symmetry;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.minimize.Supervisor.Outcome;
import io.github.symdirect.cli.minimize.objective.Objective;
import io.github.symdirect.cli.minimize.objective.ProgramException;
import io.github.symdirect.cli.minimize.objective.Protocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the command says on standard error about a run: what it assumed, what went wrong, and what to try. */
final class Advice {
    private Advice() {}

    static Optional<String> onAssumedSymmetry(ProblemOptions problem) {
        if (problem.givenSymmetry != null || problem.bounds().free() < 2) {
            return Optional.empty();
        }
        return Optional.of("assuming --symmetry full, so the program sees only sorted points, x1 >= x2 >= ...;"
                + " unless f is symmetric or its variables must be in order, give --symmetry none");
    }

    static List<String> onResult(Outcome outcome, ProblemOptions problem, SearchOptions search, FileOptions files) {
        Result result = outcome.result();
        List<String> warnings = new ArrayList<>();
        if (outcome.stop() == StopReason.MEMORY_LIMIT) {
            warnings.add("the search stopped because its points fill their share of the Java heap;"
                    + " raise it, as in JAVA_OPTS=-Xmx8g, to go further");
        }
        if (Double.isInfinite(result.value())) {
            warnings.add(
                    "f is " + Numbers.exact(result.value()) + " at x; if it is undefined there, answer nan instead");
        }
        if (search.lipschitz != null
                && result.lowerBound().isEmpty()
                && result.upperBound().isEmpty()) {
            warnings.add("no " + (problem.maximize ? "upper" : "lower") + " bound is proven: that needs f to be defined"
                    + " everywhere, and to change no faster than --lipschitz allows");
        }
        if (!result.feasible()) {
            double violation =
                    Arrays.stream(result.constraints()).map(g -> Math.max(0, g)).sum();
            warnings.add("no feasible point was found; x has the least violation, with positive constraint values that"
                    + " sum to " + Numbers.rounded(violation, 6));
        }
        if (result.failures() > 0) {
            warnings.add("the program failed at " + result.failures() + " of " + result.evaluations()
                    + " points, which count as undefined"
                    + (files.checkpoint == null ? "" : "; if the cause has passed, run again with --retry-failed"));
        }
        if (epsBlockedMinSize(outcome, search)) {
            warnings.add("no box shrank to --min-size: --preset " + search.preset + " divides a box only if it promises"
                    + " a gain of --eps times |f|, and small boxes do not. Give --eps 0, or use the default preset");
        }
        return warnings;
    }

    static String onNothingFound(Outcome outcome, ProblemOptions problem, SearchOptions search) {
        Result result = outcome.result();
        if (result.evaluations() == 0) {
            return "the run stopped (" + outcome.stop() + ") before it had a value";
        }
        String why = "f is undefined (nan or " + (problem.maximize ? "-inf" : "inf")
                + ") at every point tried (evaluations: " + result.evaluations()
                + (result.failures() > 0 ? ", failures: " + result.failures() : "") + ", stop: " + outcome.stop()
                + "); check the function" + (problem.constraints > 0 ? ", the constraints" : "")
                + " and --bounds, or give --start a point where it is defined";
        if (!isPublished(search) || problem.n == 1) {
            return why;
        }
        return why + "\n--preset " + search.preset + " samples only the centers of boxes, and until the boxes are small"
                + " some coordinates of every center are equal. A repulsion energy is infinite there."
                + (problem.symmetry().equals(Symmetry.none())
                        ? " The default preset also samples other points"
                        : " The default preset begins with a point whose coordinates all differ");
    }

    /** Returns the report on an objective that ended the run, with the best point until then. */
    static String onFailure(ObjectiveException failure, Objective objective, ObjectiveOptions source) {
        String what = objective
                .failure()
                .map(Throwable::getMessage)
                .orElseGet(() -> failure.getCause() instanceof ProgramException last && source.skipsFailures()
                        ? "giving up after " + source.mostFailures() + " failures in a row (--max-failures); the last: "
                                + last.getMessage()
                        : String.valueOf(failure.getMessage()));
        return what
                + failure.progress()
                        .filter(Progress::found)
                        .map(Advice::bestSoFar)
                        .orElse("");
    }

    private static String bestSoFar(Progress progress) {
        return "\nbest so far" + (progress.feasible() ? "" : " (infeasible)") + ", after " + progress.evaluations()
                + " evaluations: f = " + Numbers.exact(progress.value()) + " at x = " + Protocol.line(progress.x());
    }

    private static boolean epsBlockedMinSize(Outcome outcome, SearchOptions search) {
        boolean ranOut = List.of(
                        StopReason.MAX_EVALUATIONS,
                        StopReason.MAX_ITERATIONS,
                        StopReason.TIME_LIMIT,
                        StopReason.MEMORY_LIMIT)
                .contains(outcome.stop());
        return ranOut && search.minSize != null && isPublished(search) && (search.eps == null || search.eps > 0);
    }

    private static boolean isPublished(SearchOptions search) {
        return search.preset != null && search.preset != Preset.DEFAULT;
    }
}
