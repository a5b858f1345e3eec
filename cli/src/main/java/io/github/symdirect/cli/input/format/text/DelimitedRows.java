package io.github.symdirect.cli.input.format.text;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.Delimiter;
import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.RowReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV. */
final class DelimitedRows implements RowReader {
    /**
     * A line of its own after the text. FastCSV lets an open quote swallow the rest of a file without complaint, and
     * this mark turning up inside a cell shows that it did. Unicode reserves both codes.
     */
    private static final char END_MARK = '\uFDD1';

    private static final char NO_QUOTE = '\uFDD2';

    /** A row that breaks the rules of quoting, or a limit. */
    static final class MalformedRowException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        final long line;
        final boolean isOpenQuote;

        private MalformedRowException(long line, String fault, boolean isOpenQuote) {
            super("line " + line + ": " + fault
                    + ". If quotes are ordinary text here, give --no-quotes; if the table ends above, give --lines .."
                    + Math.max(1, line - 1));
            this.line = line;
            this.isOpenQuote = isOpenQuote;
        }

        static MalformedRowException openQuote(long line) {
            return new MalformedRowException(line, "a quote opens and is never closed", true);
        }
    }

    /**
     * How cells are set apart.
     *
     * @param isFramed whether each line starts with the delimiter, as in Markdown
     */
    record Dialect(Delimiter delimiter, boolean quotes, boolean isFramed) {}

    /** Opens the text at the start of a line. */
    @FunctionalInterface
    interface Text {
        Reader from(long line) throws IOException;
    }

    private final Row row = new Row();
    private final Text text;
    private final Delimiter delimiter;
    private final boolean splitsAtRuns;
    private final boolean quotes;
    private final boolean isFramed;
    private final boolean anyWidth;
    /** FastCSV allows spaces around quotes only in a slower parser, which takes over at the first row that needs it. */
    private boolean padded;
    /** Spark and PHP write a quote inside quotes as \". That reading takes over at the first row that has no other. */
    private boolean backslashes;

    /** The line of the next row. FastCSV counts some line breaks in quotes otherwise than {@link TextBlock} does. */
    private long nextLine;

    private CloseableIterator<Row> rows;

    DelimitedRows(Text text, long firstLine, Dialect dialect, boolean anyWidth) throws IOException {
        this.text = text;
        nextLine = firstLine;
        this.delimiter = dialect.delimiter;
        this.isFramed = dialect.isFramed;
        this.splitsAtRuns = delimiter.equals(Delimiter.SPACE);
        this.quotes = dialect.quotes;
        this.anyWidth = anyWidth;
        rows = open();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            if (!rows.hasNext()) {
                return null;
            }
        } catch (CsvParseException e) {
            if (padded && (backslashes || !hasEscapedQuote())) {
                throw explain(e);
            }
            return retry(padded);
        }
        int last = rows.next().size() - 1;
        int end = last < 0 ? 0 : row.end(last);
        if (end == 0 || row.chars()[end - 1] != END_MARK) {
            return row;
        }
        if (row.is(last, Row.Form.QUOTED)) {
            if (!backslashes && hasEscapedQuote()) {
                return retry(true);
            }
            throw MalformedRowException.openQuote(row.line());
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private @Nullable Row retry(boolean withBackslashes) throws IOException {
        rows.close();
        padded = true;
        backslashes |= withBackslashes;
        nextLine = row.line();
        rows = open();
        return next();
    }

    private boolean hasEscapedQuote() throws IOException {
        try (Reader line = text.from(row.line())) {
            for (int last = 0, c = line.read(); c >= 0 && c != '\n' && c != '\r'; last = c, c = line.read()) {
                if (last == '\\' && c == '"') {
                    return true;
                }
            }
        }
        return false;
    }

    private CloseableIterator<Row> open() throws IOException {
        return CsvReader.builder()
                .fieldSeparator(delimiter.symbol())
                .quoteCharacter(quotes ? '"' : NO_QUOTE)
                .trimWhitespacesAroundQuotes(padded)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(Limits.FIELD_CHARS)
                .build(
                        new Cells(),
                        new MarkedText(backslashes ? new Unescaped(text.from(nextLine)) : text.from(nextLine)))
                .iterator();
    }

    /** FastCSV wraps whatever is thrown beneath it. */
    private RuntimeException explain(CsvParseException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof IllegalArgumentException refusal) {
            return refusal;
        }
        String cell = "cell " + (row.size() + 1);
        return new MalformedRowException(
                row.line(),
                String.valueOf(cause.getMessage()).contains("buffer size")
                        ? cell + " is longer than the limit of " + Limits.FIELD_CHARS
                                + " characters, perhaps because a quote is never closed"
                        : cell + " has text after its closing quote; a quote inside quotes is written twice",
                false);
    }

    private final class Cells extends CsvCallbackHandler<Row> {
        private boolean atFrame;

        @Override
        protected void beginRecord(long line) {
            atFrame = isFramed;
            row.reset(nextLine++);
        }

        @Override
        protected void addField(char[] chars, int offset, int length, boolean quoted) {
            for (int i = offset, end = offset + length; quoted && i < end; i++) {
                char c = chars[i];
                nextLine += (c <= '\r' && (c == '\r' || (c == '\n' && (i == offset || chars[i - 1] != '\r')))) ? 1 : 0;
            }
            if (atFrame) {
                atFrame = false;
                if (String.valueOf(chars, offset, length).isBlank()) {
                    return;
                }
            }
            if (length > 0 || quoted || !splitsAtRuns) {
                row.add(chars, offset, length, quoted ? Row.Form.QUOTED : Row.Form.BARE);
                if (length > 0
                        && chars[offset] <= ' '
                        && !padded
                        && !quoted
                        && quotes
                        && startsWithQuote(row.size() - 1)) {
                    throw new CsvParseException("a space before a quote");
                }
                if (!anyWidth) {
                    Limits.checkColumns(row.size(), row.line());
                }
            }
        }

        private boolean startsWithQuote(int cell) {
            return row.start(cell) < row.end(cell) && row.chars()[row.start(cell)] == '"';
        }

        @Override
        protected void setComment(char[] chars, int offset, int length) {}

        @Override
        protected void setEmpty() {}

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return row.size();
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }

    /** Text in which each \" has become "". */
    private static final class Unescaped extends PushbackReader {
        /** Whether the last character was a backslash that escapes the next one. */
        private boolean escapes;

        Unescaped(Reader text) {
            super(new BufferedReader(text));
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            for (int i = offset; i < offset + count; i++) {
                escapes = !escapes && target[i] == '\\';
                if (escapes && (i + 1 < offset + count ? target[i + 1] : peek()) == '"') {
                    target[i] = '"';
                }
            }
            return count;
        }

        private int peek() throws IOException {
            int next = super.read();
            if (next >= 0) {
                unread(next);
            }
            return next;
        }
    }

    /** The text and then the end mark. */
    private final class MarkedText extends Reader {
        private final Reader text;
        private @Nullable Reader ending;
        private char last = '\n';

        MarkedText(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = text.read(target, offset, length);
            for (int i = offset; splitsAtRuns && i < offset + count; i++) {
                target[i] = target[i] == '\t' ? ' ' : target[i];
            }
            if (count >= 0) {
                last = count > 0 ? target[offset + count - 1] : last;
                return count;
            }
            if (ending == null) {
                ending = new StringReader((last == '\n' ? "" : "\n") + END_MARK);
            }
            return ending.read(target, offset, length);
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
