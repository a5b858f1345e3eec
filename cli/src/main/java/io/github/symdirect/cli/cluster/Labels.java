package io.github.symdirect.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.input.Dataset;
import io.github.symdirect.cli.input.Input;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowSink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the input's rows as CSV, each with its cluster and center in every column of values. */
final class Labels {
    private static final int FIRST_BUFFER_BYTES = 1 << 12;

    private final Input input;
    private final List<Dataset> columns;
    private final List<List<@Nullable Model>> models;
    private final Workers workers;
    /** Arrays that have been written out. Taking them again spares the collector the whole output's size. */
    private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();

    /**
     * For each column, {@code models} has one entry for each group, or just one for all rows. A row with no model stays
     * unlabelled.
     */
    Labels(Input input, List<Dataset> columns, List<List<@Nullable Model>> models, Workers workers) {
        this.input = input;
        this.columns = columns;
        this.models = models;
        this.workers = workers;
    }

    void write(OutputStream out) throws IOException {
        List<String> names = new ArrayList<>(input.header());
        int width = names.size();
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(names);
        for (Dataset column : columns) {
            String suffix = columns.size() == 1 ? "" : "_" + column.name();
            names.add(unusedName("cluster" + suffix, taken));
            names.add(unusedName("center" + suffix, taken));
        }
        Row header = new Row();
        names.forEach(name -> header.add(name, Row.Form.BARE));
        CsvBuffer csv = new CsvBuffer(new byte[FIRST_BUFFER_BYTES]);
        IntStream.range(0, names.size()).forEach(cell -> csv.add(header, cell));
        csv.endLine();
        csv.writeTo(out);
        try {
            input.forEachRow(workers, () -> new Lines(width, out));
        } catch (UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
    }

    /** Each piece that is written ends with a line, so it can be decoded alone. */
    void write(Writer out) throws IOException {
        write(new OutputStream() {
            @Override
            public void write(int code) throws IOException {
                out.write(code);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(new String(bytes, offset, length, UTF_8));
            }
        });
        out.flush();
    }

    private static String unusedName(String name, Set<String> taken) {
        String candidate = name;
        for (int number = 2; !taken.add(candidate); number++) {
            candidate = name + "_" + number;
        }
        return candidate;
    }

    /** The output for one chunk of rows. */
    private final class Lines implements RowSink {
        private final int width;
        private final OutputStream out;
        private final LabelBatch[] batches = IntStream.range(0, columns.size())
                .mapToObj(column -> new LabelBatch(columns.get(column), models.get(column)))
                .toArray(LabelBatch[]::new);
        private @Nullable CsvBuffer buffer;

        Lines(int width, OutputStream out) {
            this.width = width;
            this.out = out;
        }

        @Override
        public void add(int index, Row row) {
            CsvBuffer csv = buffer != null ? buffer : takeBuffer();
            for (int cell = 0; cell < width; cell++) {
                csv.add(row, cell);
            }
            for (int column = 0; column < batches.length; column++) {
                batches[column].addTo(csv, index);
            }
            csv.endLine();
        }

        @Override
        public void flush() {
            if (buffer == null) {
                return;
            }
            try {
                spare.add(buffer.writeTo(out));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            buffer = null;
        }

        private CsvBuffer takeBuffer() {
            byte[] used = spare.poll();
            buffer = new CsvBuffer(used != null ? used : new byte[FIRST_BUFFER_BYTES]);
            return buffer;
        }
    }
}
