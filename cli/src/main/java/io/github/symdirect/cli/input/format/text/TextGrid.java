package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.ChunkReader;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.layout.Grid;
import io.github.symdirect.cli.input.row.layout.Sample;
import io.github.symdirect.cli.input.row.layout.SampleRow;
import io.github.symdirect.cli.input.row.number.CellScanner;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The cells of a text file. */
public final class TextGrid implements Grid {
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*(?:\\r\\n?|\\n)");
    /** The line that Markdown and database shells draw under the header of a table with a frame. */
    private static final Pattern FRAME_RULE =
            Pattern.compile("(?m)^ *[|+\u251C][ :]*[-=\u2500][-=+|: \u2500-\u257F]*$");

    private final Source source;
    private final ReadOptions options;
    private final Runnable onLegacyByte;
    /** The start of the file and, with --lines, the start of those lines and what stands just above them. */
    private final List<Excerpt> excerpts = new ArrayList<>();

    private final boolean hasFrame;
    private final Delimiter delimiter;
    private final Sample sample;

    public TextGrid(Source source, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        this.source = source;
        this.options = options;
        onLegacyByte = () -> warnings.accept(
                "it is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding");
        readExcerpts();
        Delimiter given = options.delimiter;
        Matcher hint = EXCEL_HINT.matcher(excerpts.get(0).text());
        if (hint.lookingAt()) {
            given = given != null ? given : new Delimiter(hint.group(1).charAt(0));
            excerpts.set(0, excerpts.get(0).from(options.skip + 2L));
        }
        String text = excerpts.stream().map(Excerpt::text).collect(Collectors.joining());
        if (text.chars().filter(c -> c < '\t').count() > Math.max(2, text.length() / 50)) {
            throw new IllegalArgumentException("it is not text, nor another format that can be read; save it as CSV,"
                    + " .xlsx, Parquet or .npy or, if it is text, give --encoding");
        }
        hasFrame = FRAME_RULE.matcher(text).find();
        Map<Delimiter, Sample> samples = new HashMap<>();
        Function<Delimiter, Sample> sampleFor = candidate -> samples.computeIfAbsent(candidate, this::split);
        delimiter = given != null ? given : new DelimiterGuess(text, sampleFor, options.decimal, selection).guess();
        sample = sampleFor.apply(delimiter);
    }

    @Override
    public Sample sample() {
        return sample;
    }

    @Override
    public Delimiter delimiter() {
        return delimiter;
    }

    @Override
    public boolean isSheet() {
        return false;
    }

    @Override
    public <T> void scan(LineRange lines, BitSet columns, boolean asList, Workers workers, ChunkReader<T> reader)
            throws IOException {
        ChunkScan.Parser parser = (chunk, firstLine) -> PlainRows.canRead(chunk, dialect(delimiter))
                ? new PlainRows(chunk, firstLine, delimiter, asList)
                : new DelimitedRows(chunk, firstLine, dialect(delimiter), asList);
        try (InputStream in = Encodings.openAsUtf8(source, options.encoding)) {
            new ChunkScan<>(new ChunkCutter(in, delimiter), parser, lines, workers, reader).run();
        }
    }

    private void readExcerpts() throws IOException {
        LineRange data = options.dataLines();
        long next = options.skip + 1L;
        if (next < data.first()) {
            next = addExcerpt(next, data.first() - 1);
        }
        if (next < data.first()) {
            addExcerpt(Math.max(next, data.first() - Sample.LINES_ABOVE), data.first() - 1);
        }
        addExcerpt(Math.max(options.skip + 1L, data.first()), data.last());
    }

    private long addExcerpt(long first, long last) throws IOException {
        try (InputStream text = Encodings.openAsUtf8(source, options.encoding)) {
            Excerpt excerpt = Excerpt.read(text, new LineRange(first, last));
            excerpts.add(excerpt);
            return excerpt.nextLine();
        }
    }

    private DelimitedRows.Dialect dialect(Delimiter candidate) {
        boolean drawsLines = candidate.equals(Delimiter.PIPE) || candidate.equals(Delimiter.BOX_LINE);
        return new DelimitedRows.Dialect(candidate, !options.noQuotes, hasFrame && drawsLines, onLegacyByte);
    }

    private Sample split(Delimiter candidate) {
        CellScanner scanner = new CellScanner(options.cellRules());
        List<SampleRow> rows = new ArrayList<>();
        excerpts.forEach(excerpt -> rows.addAll(excerpt.split(dialect(candidate), scanner)));
        return new Sample(rows, options.dataLines());
    }
}
