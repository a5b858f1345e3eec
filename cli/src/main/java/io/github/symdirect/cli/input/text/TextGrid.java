package io.github.symdirect.cli.input.text;

import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.layout.Grid;
import io.github.symdirect.cli.input.layout.Sample;
import io.github.symdirect.cli.input.layout.SampleRow;
import io.github.symdirect.cli.input.number.NumberScanner;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of a text file. */
public final class TextGrid implements Grid {
    private static final int MAX_SAMPLE_CHARS = 2 * Limits.FIELD_CHARS;
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*(?:\\r\\n?|\\n)");
    private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");

    private final Source source;
    private final ReadOptions options;
    private final Runnable onLegacyByte;
    private final Delimiter delimiter;
    private final Sample sample;
    private String head = "";
    private long headLine;
    /** Where each line of the head starts. */
    private final int[] headStarts;

    public TextGrid(Source source, ReadOptions options, Selection selection, Consumer<String> warnings)
            throws IOException {
        this.source = source;
        this.options = options;
        onLegacyByte = () -> warnings.accept(
                "it is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding");
        headLine = options.skip + 1L;
        readHead();
        Delimiter given = options.delimiter;
        Matcher hint = EXCEL_HINT.matcher(head);
        if (hint.lookingAt()) {
            given = given != null ? given : new Delimiter(hint.group(1).charAt(0));
            head = head.substring(hint.end());
            headLine++;
        }
        headStarts = IntStream.concat(
                        IntStream.of(0), LINE_END.matcher(head).results().mapToInt(MatchResult::end))
                .toArray();
        Map<Delimiter, Sample> samples = new HashMap<>();
        Function<Delimiter, Sample> sampleFor = candidate -> samples.computeIfAbsent(candidate, this::split);
        delimiter = given != null ? given : new DelimiterGuess(head, sampleFor, options.decimal, selection).guess();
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
    public RowReader open(long firstLine, boolean asList) throws IOException {
        return new DelimitedRows(this::text, firstLine, delimiter, !options.noQuotes, asList);
    }

    private TextDecoder text(long firstLine) throws IOException {
        TextDecoder text = TextDecoder.open(source, options.encoding, onLegacyByte);
        text.skipLines(firstLine - 1);
        return text;
    }

    /** Reads enough whole lines for a sample. Blank lines and comments do not count. */
    private void readHead() throws IOException {
        StringBuilder text = new StringBuilder();
        try (Reader in = text(headLine)) {
            int lines = 0;
            int lineStart = 0;
            for (int c = in.read(); c >= 0 && lines < Sample.ROWS; c = in.read()) {
                text.append((char) c);
                if (c == '\n' || c == '\r') {
                    lines += text.length() - lineStart > 1 && text.charAt(lineStart) != '#' ? 1 : 0;
                    lineStart = text.length();
                }
                if (text.length() == MAX_SAMPLE_CHARS) {
                    text.setLength(lines > 1 ? lineStart : text.length());
                    break;
                }
            }
        }
        head = text.toString();
        if (head.chars().filter(c -> c < '\t').count() > Math.max(2, head.length() / 50)) {
            throw new IllegalArgumentException("it is not text, an .xlsx workbook or an .npy array; save it as one of"
                    + " these or, if it is text, give --encoding");
        }
    }

    /** A line that breaks the rules of quoting becomes one cell: it may be a title, and if not it is refused later. */
    private Sample split(Delimiter candidate) {
        List<SampleRow> rows = new ArrayList<>();
        NumberScanner scanner = new NumberScanner();
        for (long line = headLine; line - headLine < headStarts.length; ) {
            try (var reader = new DelimitedRows(this::headFrom, line, candidate, !options.noQuotes, true)) {
                for (Row row = reader.next(); row != null; row = reader.next()) {
                    if (row.filled() > 0) {
                        rows.add(SampleRow.of(row, true, scanner));
                    }
                }
                break;
            } catch (DelimitedRows.MalformedRowException e) {
                Row whole = new Row();
                whole.reset(e.line);
                whole.add(head.substring(startOf(e.line), startOf(e.line + 1)), Row.Form.BARE);
                rows.add(SampleRow.of(whole, true, scanner));
                line = e.line + 1;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new Sample(rows);
    }

    private Reader headFrom(long line) throws IOException {
        Reader text = new StringReader(head);
        long skipped = text.skip(startOf(line));
        assert skipped == startOf(line);
        return text;
    }

    private int startOf(long line) {
        return line - headLine < headStarts.length ? headStarts[(int) (line - headLine)] : head.length();
    }
}
