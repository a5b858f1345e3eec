package io.github.symdirect.cli.input.row;

import io.github.symdirect.Workers;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A table whose format names its columns and types its cells, so that there is no layout to guess. */
public interface Records extends Chunks {
    /** Returns a name for each column, empty where it has none. */
    List<String> names();

    /** Returns the number of parts, such as row groups. Each has its own reader, and several may be read at once. */
    default int parts() {
        return 1;
    }

    /** Returns what messages call the number that a row was {@linkplain Row#reset reset} with. */
    default String rowNoun() {
        return "row";
    }

    /** Reads a part's rows, with a cell for each column. Cells that are not among {@code columns} may be left empty. */
    RowReader open(int part, BitSet columns) throws IOException;

    @Override
    default <T> void scan(LineRange lines, BitSet columns, boolean asList, Workers workers, ChunkReader<T> reader)
            throws IOException {
        List<Wave.Task<T>> tasks = IntStream.range(0, parts())
                .<Wave.Task<T>>mapToObj(part -> () -> {
                    try (RowReader rows = open(part, columns)) {
                        return reader.read(part, lines.select(rows));
                    }
                })
                .toList();
        Wave.run(tasks, workers, (part, outcome) -> reader.accept(part, outcome.run()));
    }
}
