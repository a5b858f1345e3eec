package io.github.symdirect.cli.cluster;

import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.StatusLine;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.column.Groups;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.parallel.ForkJoinWorkers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code assign} command. */
@Command(
        name = "assign",
        description = "Label new data with a saved model, and print its rows as CSV with cluster and center added.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  symdirect cluster old.csv --column depth -k 7 --json > model.json",
            "  symdirect assign model.json new.csv"
        })
public final class AssignCommand implements Callable<Integer> {
    /** The values that are checked at a time, so that a large array need not be in memory. */
    private static final int CHUNK = 8192;

    @Parameters(index = "0", paramLabel = "MODEL.json", description = "The output of cluster --json.")
    Path model = Path.of("-");

    @Parameters(index = "1", paramLabel = "FILE", description = "The new data; - is standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--column",
            paramLabel = "NAME|NUMBER",
            description =
                    "The values to label (default: the model's columns, or the only one with numbers). Repeatable.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--by",
            paramLabel = "NAME|NUMBER",
            description = "The groups, for a model saved with --by (default: the same column).")
    @Nullable
    String by;

    @Option(names = "--labels", paramLabel = "OUT.csv|npy", description = "Write to this file, not to standard output.")
    @Nullable
    Path labels;

    @Mixin(name = InputOptions.NAME)
    InputOptions inputOptions = new InputOptions();

    private final Terminal terminal;
    private long missing;
    private long unplaced;

    public AssignCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (Source.isStandardInput(model) && Source.isStandardInput(file)) {
            throw new IllegalArgumentException("the model and the data cannot both be standard input; name a file");
        }
        OutputFiles outputs = new OutputFiles();
        outputs.protectInput("the model", model);
        outputs.protectInput("the input", file);
        OutputFile labelsFile = labels == null ? null : outputs.claim("--labels", labels, Labelling.FORMATS);
        ModelFile saved = ModelFile.read(model, terminal.in());
        if (by != null && !saved.hasGroups()) {
            throw new IllegalArgumentException(model + " has no groups; leave out --by");
        }
        inputOptions.missing.addAll(saved.missing());
        try (ForkJoinWorkers workers = ForkJoinWorkers.allCores();
                StatusLine status = StatusLine.start(terminal)) {
            status.show(() -> "labelling " + file);
            try (Input input = new Input(file, inputOptions.build(), selection(saved), terminal)) {
                List<Dataset> data = input.read(workers);
                List<List<@Nullable Model>> models = new ArrayList<>();
                for (Dataset column : data) {
                    List<@Nullable Model> ofColumn = models(savedFor(column, models.size(), input, saved), column);
                    checkValues(input, column, ofColumn);
                    models.add(ofColumn);
                }
                Warnings.ofMissing(terminal, missing);
                if (unplaced > 0) {
                    terminal.warn("left " + Wording.count(unplaced, "value") + " of 0 or less unlabelled, for which"
                            + " a model made with --log has no place");
                }
                Labelling labelling = new Labelling(input, data, models, workers);
                if (labelsFile != null && labels != null) {
                    labelling.save(labelsFile, labels);
                } else {
                    status.hide();
                    labelling.print(terminal);
                }
            }
        }
        return ExitCode.OK;
    }

    /** Returns the columns to read: those given, or else those that the models were made from. */
    private Selection selection(ModelFile saved) {
        List<String> names = saved.columnNames();
        boolean one = names.size() == 1;
        String usual = one && !names.get(0).isEmpty() ? names.get(0) : null;
        return new Selection(
                columns.isEmpty() && !one ? names : columns, false, null, by == null ? saved.by() : by, usual);
    }

    /** One column's models serve any column. Of several, a column takes those saved under its name or number. */
    private ModelFile.Column savedFor(Dataset data, int position, Input input, ModelFile saved) {
        List<String> names = saved.columnNames();
        String key = data.columnKey();
        List<Integer> matches = key == null ? List.of() : saved.columnsNamed(key);
        if (names.size() == 1) {
            if (matches.isEmpty() && columns.isEmpty() && !names.get(0).isEmpty()) {
                terminal.warn(input.name() + " has no column " + Wording.quote(names.get(0)) + ", from which the model"
                        + " was made, so the labels are for "
                        + (key == null ? "its only column of numbers" : Wording.quote(key))
                        + "; say which you mean with --column");
            }
            return saved.column(0);
        }
        // A column that was saved by number may have a name in the new file.
        if (matches.isEmpty() && columns.isEmpty()) {
            return saved.column(position);
        }
        if (matches.isEmpty()) {
            throw new IllegalArgumentException(
                    model + " has no result for column " + Wording.quote(data.name()) + "; it has "
                            + Wording.list(names.stream().map(Wording::quote).toList()));
        }
        return saved.column(matches.get(0));
    }

    /** Also counts the values that are missing, and those that have no place in their model. */
    private void checkValues(Input input, Dataset data, List<@Nullable Model> models) {
        double[] chunk = new double[CHUNK];
        Groups groups = data.groups();
        boolean log = models.stream().anyMatch(each -> each != null && each.isLog());
        for (long start = 0; start < data.size(); start += CHUNK) {
            int count = (int) Math.min(CHUNK, data.size() - start);
            data.read(start, chunk, count);
            for (int i = 0; i < count; i++) {
                if (Double.isInfinite(chunk[i])) {
                    throw new IllegalArgumentException(input.name() + ": "
                            + input.locate(List.of(data.cell(start + i, false))).get(0)
                            + ": the value is infinite; correct it, or skip it with --missing inf");
                }
                missing += Double.isNaN(chunk[i]) ? 1 : 0;
                if (log && chunk[i] <= 0) {
                    int group = groups == null || models.size() == 1 ? 0 : groups.groupOf(start + i);
                    Model ofGroup = group < 0 ? null : models.get(group);
                    unplaced += ofGroup == null || ofGroup.hasPlaceFor(chunk[i]) ? 0 : 1;
                }
            }
        }
        for (int group = 0; groups != null && group < groups.count(); group++) {
            data.checkReadable(group);
        }
    }

    private List<@Nullable Model> models(ModelFile.Column saved, Dataset data) {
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
