package io.github.symdirect.cli.minimize;

import io.github.symdirect.Options;
import io.github.symdirect.Symmetry;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.minimize.objective.Objective;
import io.github.symdirect.cli.minimize.objective.Programs;
import io.github.symdirect.problems.TestFunction;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name the objective, and say what happens when it fails. */
final class ObjectiveOptions {
    private static final int USUAL_MAX_FAILURES = 100;

    enum OnFailure {
        STOP,
        SKIP
    }

    @Option(
            names = "--function",
            paramLabel = "NAME",
            completionCandidates = FunctionNames.class,
            description = "A built-in function: ${COMPLETION-CANDIDATES}.")
    @Nullable
    String functionName;

    @Parameters(
            paramLabel = "PROGRAM",
            description = "A program and its arguments, started once for each thread. For each line of numbers that"
                    + " it reads, it prints and flushes one line: the value, or nan.")
    @Nullable
    List<String> operands;

    @Option(
            names = "--eval-timeout",
            paramLabel = "TIME",
            description = "Fail if the program takes longer over one point (default: no limit).")
    @Nullable
    Duration evaluationTimeout;

    @Option(
            names = "--on-failure",
            paramLabel = "stop|skip",
            description = "If the program dies or times out: stop (default), or skip the point and restart it.")
    OnFailure onFailure = OnFailure.STOP;

    @Option(
            names = "--max-failures",
            paramLabel = "N",
            description = "With skip, give up after N failures in a row (default: " + USUAL_MAX_FAILURES + ").")
    @Nullable
    Integer givenMostFailures;

    boolean skipsFailures() {
        return onFailure == OnFailure.SKIP;
    }

    int mostFailures() {
        return givenMostFailures == null ? USUAL_MAX_FAILURES : givenMostFailures;
    }

    void addTo(Options.Builder options) {
        if (skipsFailures()) {
            SearchOptions.set("--max-failures", mostFailures(), options::skipFailures);
        } else if (givenMostFailures != null) {
            throw new IllegalArgumentException("--max-failures needs --on-failure skip");
        }
    }

    /** Takes the words after {@code --} as they were typed; without it, their flags would be read as ours. */
    List<String> program(List<String> args) {
        List<String> program = args.contains("--") ? args.subList(args.indexOf("--") + 1, args.size()) : List.of();
        if (operands != null && operands.size() > program.size()) {
            throw new IllegalArgumentException("unexpected argument '" + operands.get(0)
                    + "'; a program goes last, after --, as in: -- python3 f.py");
        }
        if (program.isEmpty() == (functionName == null)) {
            throw new IllegalArgumentException("give either --function NAME or, last of all, -- PROGRAM [ARG...]");
        }
        return program;
    }

    Objective open(List<String> program, ProblemOptions problem, Terminal terminal) {
        if (functionName == null) {
            return new Programs(program, problem.constraints, evaluationTimeout, skipsFailures(), terminal::warn);
        } else if (problem.constraints > 0) {
            throw new IllegalArgumentException(
                    "--constraints needs a program that answers f g1 ... gM; the built-in functions have none");
        }
        TestFunction function = TestFunction.named(functionName);
        function.checkDimension(problem.n);
        if (!function.symmetric() && !problem.symmetry().equals(Symmetry.none())) {
            terminal.warn(function + " is not symmetric, so this finds its minimum over ordered points only;"
                    + " --symmetry none searches all points");
        }
        return new Objective.BuiltIn(function);
    }

    /** The names for the help and for shell completion. */
    static final class FunctionNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(TestFunction.values()).map(Object::toString).iterator();
        }
    }
}
