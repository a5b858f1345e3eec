package io.github.symdirect.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.common.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void printsItsVersion() {
        assertTrue(Run.of("--version").succeeded().out().matches("symdirect \\d+\\.\\d+\\S+\\R"));
    }

    @Test
    void refusesAMissingOrUnknownCommand() {
        Run.of().refused("Usage: symdirect");
        Run.of("completoin").refused("completoin", "Did you mean");
    }

    @Test
    void explainsAFileNameThatTheSystemCannotEncode() {
        Run.of("cluster", "a\0.csv", "-k", 2).refused("cannot be a file's name", "UTF-8 locale");
    }

    @Test
    void printsACompletionScript() {
        assertTrue(Run.of("completion").succeeded().out().contains("complete -F _complete_symdirect"));
    }

    @Test
    void failsWhenTheResultCannotBeWritten() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        var err = new ByteArrayOutputStream();
        assertEquals(1, Main.run(new Terminal(InputStream.nullInputStream(), closed, err, false), "--version"));
        assertTrue(err.toString(UTF_8).contains("cannot write to standard output"));
    }
}
