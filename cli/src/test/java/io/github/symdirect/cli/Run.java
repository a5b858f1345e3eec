package io.github.symdirect.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.symdirect.cli.common.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of the command line in this process. */
public record Run(int exitCode, String out, String err) {
    public static Run of(Object... args) {
        return withInput(new byte[0], args);
    }

    public static Run withInput(String stdin, Object... args) {
        return withInput(stdin.getBytes(UTF_8), args);
    }

    public static Run withInput(byte[] stdin, Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                new Terminal(new ByteArrayInputStream(stdin), out, err, false),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    public Run succeeded() {
        assertEquals(0, exitCode, err);
        return this;
    }

    /** Asserts exit code 2, no result, no stack trace and a message with each of the phrases. */
    public void refused(String... phrases) {
        assertEquals(2, exitCode, out + err);
        assertEquals("", out);
        assertFalse(err.contains("\tat "), err);
        for (String phrase : phrases) {
            assertTrue(err.contains(phrase), () -> "no '" + phrase + "' in: " + err);
        }
    }

    /** Returns the one JSON object of a successful run. Its numbers are doubles. */
    public Map<?, ?> json() {
        List<Map<?, ?>> lines = succeeded().jsonLines();
        assertEquals(1, lines.size(), out);
        return lines.get(0);
    }

    public List<Map<?, ?>> jsonLines() {
        return out.lines().<Map<?, ?>>map(Run::parse).toList();
    }

    private static Map<?, ?> parse(String line) {
        try (JsonParser parser = new JsonFactory().createParser(line)) {
            parser.nextToken();
            return (Map<?, ?>) value(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                object.put(key, value(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return switch (token) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getText();
        };
    }
}
