package io.github.symdirect.cli.cluster;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows to be labelled, and the places where the labels can go.
 *
 * @param models for each column, one for each group or just one for all rows; a row with none stays unlabelled
 */
record Labelling(Input input, List<Dataset> columns, List<List<@Nullable Model>> models, Workers workers) {
    static final List<String> FORMATS = List.of("csv", "npy");

    /** Writes an array or CSV, by the file's name. */
    void save(OutputFile file, Path name) {
        if (NpyLabels.isWanted(name)) {
            file.write(new NpyLabels(columns, models, workers)::write);
        } else {
            file.write(new Labels(input, columns, models, workers)::write);
        }
    }

    void print(Terminal terminal) throws IOException {
        new Labels(input, columns, models, workers)
                .write(terminal.outIsTerminal() ? new PrintableWriter(terminal.out()) : terminal.out());
    }
}
