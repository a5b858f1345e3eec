package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Groups;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.InputOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code assign} command. */
@Command(
        name = "assign",
        description = "Label new data with a saved result, and print its rows as CSV with cluster and centre added.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  symdirect cluster old.csv --column depth -k 7 --json > model.json",
            "  symdirect assign model.json new.csv"
        })
public final class AssignCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RESULT.json", description = "The output of cluster --json.")
    Path model = Path.of("-");

    @Parameters(index = "1", paramLabel = "FILE", description = "The new data; - is standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--column",
            paramLabel = "NAME|NUMBER",
            description = "The values to label (default: the result's column, or the only one with numbers).")
    @Nullable
    String column;

    @Option(
            names = "--by",
            paramLabel = "NAME|NUMBER",
            description = "The groups, for a result saved with --by (default: the same column).")
    @Nullable
    String by;

    @Option(names = "--labels", paramLabel = "OUT.csv", description = "Write to this file, not to standard output.")
    @Nullable
    Path labels;

    @ArgGroup(validate = false, heading = InputOptions.HEADING)
    InputOptions inputOptions = new InputOptions();

    private final Terminal terminal;

    public AssignCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (Input.isStandardInput(model) && Input.isStandardInput(file)) {
            throw new IllegalArgumentException("the model and the data cannot both be standard input; name a file");
        }
        OutputFiles outputs = new OutputFiles();
        outputs.protectInput("the model", model);
        outputs.protectInput("the input", file);
        OutputFile labelsFile = labels == null ? null : outputs.claim("--labels", labels);
        ModelFile saved = ModelFile.read(model, terminal.in());
        if (by != null && saved.ungrouped() != null) {
            throw new IllegalArgumentException(model + " has no groups; leave out --by");
        }
        try (StatusLine status = StatusLine.start(terminal)) {
            status.show(() -> "labelling " + file);
            try (Input input = new Input(file, inputOptions, saved.columns(column, by), terminal)) {
                Dataset data = input.read();
                checkValues(input, data);
                Labels rows = new Labels(input, data, models(saved, data));
                if (labelsFile != null) {
                    labelsFile.writeText(rows::write);
                } else {
                    status.hide();
                    rows.write(terminal.out());
                }
            }
        }
        return ExitCode.OK;
    }

    private void checkValues(Input input, Dataset data) {
        double[] values = data.values();
        long missing = 0;
        for (int row = 0; row < values.length; row++) {
            if (Double.isInfinite(values[row])) {
                throw new IllegalArgumentException(input.name() + ": "
                        + input.locate(List.of(new Input.Cell(row, false))).get(0)
                        + ": the value is infinite; correct it, or leave the cell empty or NA to skip it");
            }
            missing += Double.isNaN(values[row]) ? 1 : 0;
        }
        Groups groups = data.groups();
        for (int group = 0; groups != null && group < groups.count(); group++) {
            groups.checkReadable(group);
        }
        Report.warnOfMissing(terminal, missing);
    }

    private List<@Nullable Model> models(ModelFile saved, Dataset data) {
        Groups groups = data.groups();
        if (saved.ungrouped() != null) {
            return Collections.singletonList(saved.ungrouped());
        }
        if (groups == null) {
            throw new IllegalArgumentException(model + " has a result for each group; name their column with --by");
        }
        List<@Nullable Model> models = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        for (int group = 0; group < groups.count(); group++) {
            models.add(saved.ofGroup(groups.name(group)));
            if (models.get(group) == null) {
                unknown.add(Wording.quote(groups.name(group)));
            }
        }
        if (!unknown.isEmpty()) {
            String lack = model + " has no result for group " + Wording.list(unknown);
            if (unknown.size() == groups.count()) {
                throw new IllegalArgumentException(lack + "; check the column of --by");
            }
            terminal.warn(lack + "; those rows have no label");
        }
        return Collections.unmodifiableList(models);
    }
}
