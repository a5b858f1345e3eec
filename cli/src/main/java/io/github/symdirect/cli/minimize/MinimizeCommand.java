package io.github.symdirect.cli.minimize;

import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.StopReason;
import io.github.symdirect.SymDirect;
import io.github.symdirect.Symmetry;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.PlotFile;
import io.github.symdirect.cli.common.RunOptions;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.minimize.Supervisor.Outcome;
import io.github.symdirect.parallel.ForkJoinWorkers;
import io.github.symdirect.problems.TestFunction;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code symdirect minimize}. */
@Command(
        name = "minimize",
        sortOptions = false,
        customSynopsis = {
            "symdirect minimize -n N --bounds A:B [OPTION...] --function NAME",
            "       symdirect minimize -n N --bounds A:B [OPTION...] -- PROGRAM [ARG...]"
        },
        description = "Find the global minimum of a function on a box, using its symmetry.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  symdirect minimize -n 2 --bounds -10:10 --function shubert --plot search.png",
            "  symdirect minimize -n 10 --bounds -5:5 --function styblinski-tang \\",
            "      --target -391.66 --json",
            "  symdirect minimize -n 5 --bounds -3:3 --max-evals 2000 --checkpoint run.log \\",
            "      -- python3 examples/charges.py",
            "",
            "Ctrl-C prints the best point so far."
        })
public final class MinimizeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "-n", required = true, paramLabel = "N", description = "The number of variables.")
    int n;

    @Option(
            names = "--bounds",
            required = true,
            paramLabel = "A:B[,A:B...]",
            description = "One interval for all variables, or one for each.")
    String intervals = "";

    @Option(
            names = "--symmetry",
            paramLabel = "KIND",
            converter = SymmetryConverter.class,
            description = "full (default: any order of the variables gives the same f), none, or blocks:COUNTxSIZE.")
    Symmetry symmetry = Symmetry.full();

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

    @Mixin
    SearchOptions search = new SearchOptions();

    @Option(
            names = "--eval-timeout",
            paramLabel = "TIME",
            description = "Fail if the program takes longer over one point (default: no limit).")
    @Nullable
    Duration evaluationTimeout;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Log the evaluations here; the same command then resumes from them.")
    @Nullable
    Path checkpoint;

    @Option(names = "--trace", paramLabel = "OUT.csv", description = "Write one row for each round.")
    @Nullable
    Path trace;

    @Option(names = "--plot", paramLabel = "OUT.png|svg", description = "Draw the course of the search.")
    @Nullable
    Path plot;

    @Mixin
    RunOptions run = new RunOptions();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    /** Returns the command, which will write to {@code terminal}. */
    public MinimizeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<String> program = program();
        Problem.Builder problem = Problem.builder(n).symmetry(symmetry);
        Bounds bounds = Bounds.parse(intervals, n);
        Options.Builder options = search.builder();
        try (Objective objective = objective(program);
                Recorder recorder = recorder(program, bounds)) {
            bounds.applyTo(problem).objectivePerWorker(() -> recorder.watch(objective.forWorker()));
            if (checkpoint != null) {
                options.checkpoint(checkpoint, objective.identity());
            }
            Outcome outcome = solve(problem.build(), options, objective, recorder);
            if (!outcome.result().found()) {
                terminal.error(whyNothingWasFound(outcome, objective));
                return Math.max(ExitCode.SOFTWARE, outcome.exitCode());
            }
            print(outcome, objective);
            recorder.save(outcome.result());
            return outcome.exitCode();
        }
    }

    /** Takes the words after {@code --} as they were typed; without it, their flags would be read as ours. */
    private List<String> program() {
        List<String> args = spec.commandLine().getParseResult().originalArgs();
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

    private Objective objective(List<String> program) {
        if (functionName == null) {
            return new Programs(program, evaluationTimeout, terminal::warn);
        }
        TestFunction function = TestFunction.named(functionName);
        function.checkDimension(n);
        if (!function.symmetric() && !symmetry.equals(Symmetry.none())) {
            terminal.warn(function + " is not symmetric, so this finds its minimum over ordered points only;"
                    + " --symmetry none searches the whole box");
        }
        return new Objective.BuiltIn(function);
    }

    private Recorder recorder(List<String> program, Bounds bounds) throws IOException {
        OutputFiles outputs = new OutputFiles();
        program.stream()
                .map(File::new)
                .filter(File::isFile)
                .forEach(file -> outputs.protect("a file that the program is given", file.toPath()));
        if (checkpoint != null) {
            outputs.claim("--checkpoint", checkpoint);
        }
        boolean ordered = symmetry.equals(Symmetry.full()) || symmetry.equals(Symmetry.blocks(2, 1));
        SearchPlot picture = plot == null ? null : new SearchPlot(PlotFile.claim(outputs, plot), n, bounds, ordered);
        Trace rows = trace == null ? null : new Trace(outputs.claim("--trace", trace), search.lipschitz != null);
        return new Recorder(rows, picture);
    }

    private Outcome solve(Problem problem, Options.Builder options, Objective objective, Recorder recorder) {
        try (ForkJoinWorkers workers = run.workers();
                StatusLine status = StatusLine.start(terminal)) {
            status.show(recorder::status);
            Options complete = options.workers(workers).listener(recorder).build();
            return new Supervisor(objective).run(() -> SymDirect.minimize(problem, complete), search.timeLimit);
        }
    }

    private static String whyNothingWasFound(Outcome outcome, Objective objective) {
        long evaluations = outcome.result().evaluations();
        String why = evaluations == 0
                ? "the run stopped (" + outcome.stop() + ") before it had a value"
                : "f is undefined (nan or inf) at every point tried (evaluations: " + evaluations + ", stop: "
                        + outcome.stop() + "); check the function and --bounds, or give --start a point where it is"
                        + " defined";
        return why + objective.unanswered().map(e -> "\n" + e.getMessage()).orElse("");
    }

    private void print(Outcome outcome, Objective objective) {
        if (outcome.stop() == StopReason.TIME_LIMIT) {
            objective.unanswered().ifPresent(e -> terminal.warn(String.valueOf(e.getMessage())));
        }
        OptionalDouble seconds = run.timing() ? OptionalDouble.of(outcome.seconds()) : OptionalDouble.empty();
        Report report = new Report(outcome.result(), outcome.stop(), search.lipschitz != null, seconds);
        report.warnings().forEach(terminal::warn);
        terminal.out().print(run.json() ? report.json() : report.text());
        terminal.out().flush();
    }

    /** The names for the help and for shell completion. */
    static final class FunctionNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(TestFunction.values()).map(Object::toString).iterator();
        }
    }
}
