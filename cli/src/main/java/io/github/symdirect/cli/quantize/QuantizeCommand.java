package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.OutputFolder;
import io.github.symdirect.cli.common.RunOptions;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code quantize} command. */
@Command(
        name = "quantize",
        description = "Quantise a model's tensors with optimal codebooks.",
        sortOptions = false,
        customSynopsis = "symdirect quantize MODEL -k K --output OUT [OPTION...]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  symdirect quantize model.safetensors -k 16 --output small.safetensors",
            "  symdirect quantize llama/ -k 16 --per tensor --group-size 64 \\",
            "      --exclude 'lm_head.*' --dense --output llama-4bit/"
        })
public final class QuantizeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "MODEL",
            description = "A safetensors file, a sharded model (its index or folder), .npz or .npy.")
    Path file = Path.of("-");

    @Option(
            names = "--output",
            required = true,
            paramLabel = "OUT",
            description = "A safetensors file or, for shards or a folder, a new folder.")
    Path output = Path.of("-");

    @Mixin
    Scheme scheme = new Scheme();

    @Mixin
    TensorChoice choice = new TensorChoice();

    @Option(
            names = "--weights",
            paramLabel = "FILE",
            description = "Importance, by the tensor's name, in its shape or that of one row.")
    @Nullable
    Path weightsFile;

    @Mixin
    RunOptions run = new RunOptions();

    private final Terminal terminal;

    public QuantizeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        scheme.check();
        try (ForkJoinWorkers workers = run.workers();
                StatusLine status = StatusLine.start(terminal);
                TensorFile model = new TensorFile(file.toString(), file, terminal.in());
                TensorFile weights = weightsFile == null
                        ? null
                        : new TensorFile("--weights " + weightsFile, weightsFile, terminal.in())) {
            Consumer<ModelWriter> save = claimOutput(model, weights);
            Plan plan = new Plan(model, weights, choice, scheme);
            plan.checkValues(workers, status);
            Report report = new Report(terminal, plan, run.json());
            save.accept(new ModelWriter(plan, report, workers, status));
            status.hide();
            report.printTotal();
        }
        return ExitCode.OK;
    }

    private Consumer<ModelWriter> claimOutput(TensorFile model, @Nullable TensorFile weights) {
        // A small model's folder holds one file and no index, and its output is a folder too unless it is named as a
        // file.
        if (model.shards() != null || (Files.isDirectory(file) && OutputFiles.promisedFormat(output) == null)) {
            OutputFolder folder = OutputFolder.claim("--output", output);
            return writer -> writer.write(folder);
        }
        OutputFiles outputs = new OutputFiles();
        model.protect("the model", outputs);
        if (weights != null) {
            weights.protect("the weights", outputs);
        }
        OutputFile claimed = outputs.claim("--output", output, List.of("safetensors"));
        return writer -> writer.write(claimed);
    }
}
