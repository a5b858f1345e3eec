package io.github.symdirect.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    @Test
    void showsOnATerminalAndErasesItselfButLeavesAPipeAlone() throws InterruptedException {
        var pipe = new ByteArrayOutputStream();
        var screen = new ByteArrayOutputStream();
        CountDownLatch drawn = new CountDownLatch(1);
        try (StatusLine quiet = start(pipe, false);
                StatusLine shown = start(screen, true)) {
            quiet.show(() -> "busy");
            shown.show(() -> {
                drawn.countDown();
                return "busy";
            });
            assertTrue(drawn.await(1, TimeUnit.MINUTES));
        }
        assertEquals(0, pipe.size());
        assertTrue(screen.toString(UTF_8).matches("(?s).* s: busy *\r\r +\r"), screen.toString(UTF_8));
    }

    private static StatusLine start(OutputStream err, boolean interactive) {
        return StatusLine.start(
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, interactive));
    }
}
