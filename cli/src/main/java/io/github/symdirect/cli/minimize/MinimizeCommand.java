package io.github.symdirect.cli.minimize;

import io.github.symdirect.ObjectiveException;
import io.github.symdirect.Options;
import io.github.symdirect.Problem;
import io.github.symdirect.StopReason;
import io.github.symdirect.SymDirect;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.TimedRunOptions;
import io.github.symdirect.cli.minimize.Supervisor.Outcome;
import io.github.symdirect.cli.minimize.objective.Objective;
import io.github.symdirect.cli.minimize.recording.Recorder;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code symdirect minimize}. */
@Command(
        name = "minimize",
        sortOptions = false,
        customSynopsis = {
            "symdirect minimize -n N --bounds A:B [OPTION...] --function NAME",
            "       symdirect minimize -n N --bounds A:B [OPTION...] -- PROGRAM [ARG...]"
        },
        description = "Find the global minimum of a function within bounds, using its symmetry.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  symdirect minimize -n 2 --bounds -10:10 --function shubert --plot search.png",
            "  symdirect minimize -n 10 --bounds -5:5 --function styblinski-tang \\",
            "      --target -391.66 --json",
            "  symdirect minimize -n 5 --bounds -3:3 --max-evals 2000 --checkpoint run.log \\",
            "      -- python3 examples/charges.py",
            "  symdirect minimize -n 3 --bounds 1872:1970 --integer all --symmetry full \\",
            "      --stall 5000 -- python3 examples/change_points.py examples/nile.csv",
            "",
            "Ctrl-C prints the best point so far."
        })
public final class MinimizeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    ObjectiveOptions source = new ObjectiveOptions();

    @Mixin
    SearchOptions search = new SearchOptions();

    @Mixin
    FileOptions files = new FileOptions();

    @Mixin
    TimedRunOptions run = new TimedRunOptions();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    /** Returns the command, which will write to {@code terminal}. */
    public MinimizeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<String> program =
                source.program(spec.commandLine().getParseResult().originalArgs());
        Problem.Builder builder = problem.builder();
        Options.Builder options = search.builder().warnings(terminal::warn);
        source.addTo(options);
        Report report = new Report(problem, search, source.skipsFailures());
        try (Objective objective = source.open(program, problem, terminal);
                Recorder recorder = files.recorder(program, problem, report.boundKey())) {
            objective.addTo(builder);
            Problem complete = builder.build();
            recorder.addTo(options);
            if (files.warmStart != null) {
                options.warmStart(new WarmStart(files.warmStart, problem).read());
            }
            if (files.checkpoint != null) {
                options.checkpoint(files.checkpoint, objective.identity());
            }
            if (files.retryFailed) {
                options.retryFailed();
            }
            if (!program.isEmpty()) {
                options.neverRepeat();
                Advice.onAssumedSymmetry(problem)
                        .ifPresent(note -> terminal.err().println("note: " + note));
            }
            return conclude(solve(complete, options, objective, recorder), report, objective, recorder);
        }
    }

    private Outcome solve(Problem complete, Options.Builder options, Objective objective, Recorder recorder) {
        try (ForkJoinWorkers workers = search.asynchronous ? run.workersBesideSearch() : run.workers();
                StatusLine status = StatusLine.start(terminal)) {
            status.show(recorder::status);
            Options onWorkers = options.workers(workers).build();
            return new Supervisor(objective).run(() -> SymDirect.minimize(complete, onWorkers), search.timeLimit);
        } catch (ObjectiveException failure) {
            try {
                recorder.rescueSamples();
            } catch (UncheckedIOException notWritten) {
                terminal.warn(String.valueOf(notWritten.getMessage()));
            }
            throw new IllegalStateException(Advice.onFailure(failure, objective, source), failure);
        }
    }

    private int conclude(Outcome outcome, Report report, Objective objective, Recorder recorder) {
        if (!outcome.result().found()) {
            terminal.error(Advice.onNothingFound(outcome, problem, search)
                    + objective.unanswered().map(e -> "\n" + e.getMessage()).orElse(""));
            recorder.rescueSamples();
            return Math.max(ExitCode.SOFTWARE, outcome.exitCode());
        }
        if (outcome.stop() == StopReason.TIME_LIMIT) {
            objective.unanswered().ifPresent(e -> terminal.warn(String.valueOf(e.getMessage())));
        }
        Advice.onResult(outcome, problem, search, files).forEach(terminal::warn);
        terminal.out().print(run.json() ? report.json(outcome, run.timing()) : report.text(outcome, run.timing()));
        terminal.out().flush();
        recorder.saveSamples();
        recorder.saveCourse(outcome.result());
        return Math.max(outcome.result().feasible() ? ExitCode.OK : ExitCode.SOFTWARE, outcome.exitCode());
    }
}
