package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.cluster.InputOptions;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.request.Selection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What reading some bytes as standard input gave. */
record Reading(Dataset data, String warnings) {
    static final class Flags {
        @Option(names = "--column")
        String column;

        @Option(names = "--weights")
        String weights;

        @Option(names = "--by")
        String by;

        @Mixin
        InputOptions options = new InputOptions();
    }

    static Reading of(String text, String... args) {
        return of(text.getBytes(UTF_8), args);
    }

    static Reading of(byte[] bytes, String... args) {
        return of(bytes, Workers.sequential(), args);
    }

    static Reading of(byte[] bytes, Workers workers, String... args) {
        Flags flags = args.length == 0 ? new Flags() : CommandLine.populateCommand(new Flags(), args);
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream(bytes), OutputStream.nullOutputStream(), err, false);
        try (Input input = new Input(
                Path.of("-"),
                flags.options.build(),
                new Selection(Stream.ofNullable(flags.column).toList(), false, flags.weights, flags.by, null),
                terminal)) {
            return new Reading(input.read(workers).get(0), err.toString(UTF_8));
        }
    }

    static void assertRefused(String phrase, byte[] bytes, String... args) {
        String message = assertThrows(IllegalArgumentException.class, () -> of(bytes, args))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    void assertValues(double... expected) {
        assertArrayEquals(expected, data.values());
    }
}
