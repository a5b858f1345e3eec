package io.github.symdirect.cli.input.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** JSON in UTF-8, which can be parsed from the start of any value. */
final class JsonText {
    static final String EXTRACT = "extract the table with a tool such as jq, or export it as CSV";

    private static final int MAX_DEPTH = 200;
    private static final int MAX_NUMBER_CHARS = 1000;
    private static final int MAX_KEY_CHARS = 10_000;

    /** Python writes NaN and Infinity, and a JSON text sequence has a record separator before each value. */
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNumberLength(MAX_NUMBER_CHARS)
                    .maxNameLength(MAX_KEY_CHARS)
                    .maxStringLength(Limits.FIELD_CHARS)
                    .build())
            .build();

    /** Where a value starts: its byte from 0, and its line from 1. */
    record Position(long offset, long line) {
        static final Position START = new Position(0, 1);
    }

    private final Source source;

    JsonText(Source source) {
        this.source = source;
    }

    /** Returns whether parsing can start in the middle without unpacking all that comes before. */
    boolean isSeekable() {
        return source.plainFile() != null;
    }

    /** Parses from a position on. If it lies {@code inArray}, the parser starts with that array's bracket. */
    Cursor open(Position from, boolean inArray) throws IOException {
        InputStream in = source.open();
        try {
            in.skipNBytes(from.offset);
            byte[] bracket = inArray ? new byte[] {'['} : new byte[0];
            JsonParser parser = FACTORY.createParser(new SequenceInputStream(new ByteArrayInputStream(bracket), in));
            return new Cursor(parser, new Position(from.offset - bracket.length, from.line));
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Runs a pass from a position on, and turns the parser's complaints into refusals. */
    <T> T parse(Position from, Pass<T> pass) throws IOException {
        try (Cursor cursor = open(from, false)) {
            try {
                return pass.run(cursor);
            } catch (JsonProcessingException e) {
                throw cursor.refusal(e);
            }
        }
    }

    @FunctionalInterface
    interface Pass<T> {
        T run(Cursor cursor) throws IOException;
    }

    /** A parser, and the position in the file at which it started. */
    record Cursor(JsonParser parser, Position origin) implements AutoCloseable {
        /** Returns the position of the current token. */
        Position position() {
            JsonLocation location = parser.currentTokenLocation();
            return new Position(origin.offset + location.getByteOffset(), origin.line + location.getLineNr() - 1);
        }

        IllegalArgumentException refusal(JsonProcessingException cause) {
            JsonLocation location = parser.currentLocation();
            String line = "line " + (origin.line + location.getLineNr() - 1);
            if (cause instanceof StreamConstraintsException) {
                return new IllegalArgumentException(line + " of the JSON passes a limit: " + MAX_DEPTH
                        + " levels of nesting, " + MAX_NUMBER_CHARS + " characters in a number, " + MAX_KEY_CHARS
                        + " in a key or " + Limits.FIELD_CHARS + " in a string; " + EXTRACT);
            }
            // The rest of the parser's message is advice for programmers.
            String reason = cause instanceof JsonEOFException
                    ? "it is cut short"
                    : Terminal.printable(cause.getOriginalMessage().split("(?<!'): | \\((for|start) ", 2)[0]);
            return new IllegalArgumentException("the JSON is damaged on " + line + ", at byte "
                    + (origin.offset + location.getByteOffset()) + ": " + reason
                    + "; correct it, or give --delimiter if it is a text table, or --encoding if it is not UTF-8");
        }

        @Override
        public void close() throws IOException {
            parser.close();
        }
    }
}
