package io.github.symdirect.cli.input.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.format.json.JsonText.Position;
import io.github.symdirect.cli.input.format.text.Encodings;
import io.github.symdirect.cli.input.request.ReadOptions;
import io.github.symdirect.cli.input.request.Selection;
import io.github.symdirect.cli.input.row.Records;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells JSON from a text table that starts with a bracket, and finds the table in it. */
public final class JsonTables {
    private static final int HEAD_CHARS = 1 << 16;
    /** A cell of a text table may start as an array does, as the interval "[0, 5)" does, but not for so long. */
    private static final int CONVINCING_TOKENS = 4;

    /** What the start of a file looks like. */
    private enum Start {
        TEXT,
        ONE_VALUE,
        SEVERAL_VALUES
    }

    private JsonTables() {}

    /** Returns the table in a source, or null if its content is not JSON. */
    public static @Nullable Records open(
            Source source, ReadOptions options, Selection selection, Consumer<String> warnings) throws IOException {
        if (options.delimiter != null) {
            return null;
        }
        String head = head(source, options);
        if (!head.startsWith("[") && !head.startsWith("{")) {
            return null;
        }
        Start start = judge(head, options);
        if (start == Start.TEXT) {
            return null;
        }
        JsonText text = new JsonText(Encodings.inUtf8(source, options.encoding));
        Records table = null;
        if (start == Start.ONE_VALUE && head.startsWith("[")) {
            RowTable array = new RowTable(text, Position.START, true, null, options, selection);
            table = array.isFollowed() ? null : array;
        } else if (start == Start.ONE_VALUE) {
            table = Members.findTable(text, options, selection, warnings);
        }
        if (table == null) {
            table = new RowTable(text, Position.START, false, null, options, selection);
        }
        if (table.names().isEmpty()) {
            throw new IllegalArgumentException(
                    "it has no values: its JSON is empty; give a file with records or numbers");
        }
        return table;
    }

    /** Returns the first characters, from the first that is neither blank nor a byte order mark. */
    private static String head(Source source, ReadOptions options) throws IOException {
        try (InputStream in = Encodings.openAsUtf8(source, options.encoding)) {
            return new String(in.readNBytes(HEAD_CHARS), UTF_8).stripLeading();
        }
    }

    /** Damaged JSON must not pass for text, where some of its numbers could be read and others lost. */
    private static Start judge(String head, ReadOptions options) throws IOException {
        int values = 0;
        int tokens = 0;
        boolean isConvincing = false;
        try (JsonParser parser = JsonText.FACTORY.createParser(head)) {
            try {
                int lastLine = 0;
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    // A key is as convincing as several numbers.
                    tokens += token == JsonToken.FIELD_NAME ? CONVINCING_TOKENS : 1;
                    boolean atRoot = parser.getParsingContext().inRoot();
                    int line = parser.currentTokenLocation().getLineNr();
                    if (atRoot && (token.isScalarValue() || (token == JsonToken.END_ARRAY && line == lastLine))) {
                        return afterWholeValues(isConvincing, options);
                    }
                    values += atRoot ? 1 : 0;
                    isConvincing |= atRoot && (values > 1 || line > 1 || continuesAsList(head, parser));
                    lastLine = atRoot ? line : lastLine;
                }
            } catch (JsonProcessingException e) {
                if (parser.getParsingContext().inRoot()) {
                    return afterWholeValues(isConvincing, options);
                }
                if (tokens < CONVINCING_TOKENS
                        && !(e instanceof JsonEOFException || e instanceof StreamConstraintsException)) {
                    return Start.TEXT;
                }
            }
        }
        return values > 1 ? Start.SEVERAL_VALUES : Start.ONE_VALUE;
    }

    /** Returns whether a comma, a new line and a like value follow, as in an array that has lost its brackets. */
    private static boolean continuesAsList(String head, JsonParser parser) {
        String rest = head.substring((int) parser.currentLocation().getCharOffset());
        return rest.matches("(?s),\\h*\\R\\s*\\" + head.charAt(0) + ".*");
    }

    /** Judges a file in which something else follows JSON values. One line of it may be a title or a first cell. */
    private static Start afterWholeValues(boolean isConvincing, ReadOptions options) {
        return isConvincing && options.skip == 0 && options.lines == null ? Start.SEVERAL_VALUES : Start.TEXT;
    }
}
