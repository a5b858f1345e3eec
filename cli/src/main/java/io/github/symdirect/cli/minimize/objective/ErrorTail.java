package io.github.symdirect.cli.minimize.objective;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Drains a program's standard error, so that the program never blocks on it, and keeps the end. */
final class ErrorTail {
    private static final int KEPT_BYTES = 4096;
    private static final long LAST_WORDS_MILLIS = 500;

    private final byte[] tail = new byte[KEPT_BYTES];
    private final CompletableFuture<Boolean> drained = new CompletableFuture<>();
    private int length;
    private boolean cut;

    /** Reads the stream to its end; meant for a thread of its own. */
    void drain(InputStream errors) {
        byte[] chunk = new byte[KEPT_BYTES];
        try (errors) {
            for (int count = errors.read(chunk); count >= 0; count = errors.read(chunk)) {
                append(chunk, count);
            }
            drained.complete(true);
        } catch (IOException closedWithTheProgram) {
            drained.complete(false);
        }
    }

    /** Returns the end of the output of a program that has ended. */
    String text() {
        drained.completeOnTimeout(false, LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        synchronized (this) {
            return (cut ? "..." : "")
                    + new String(tail, 0, length, UTF_8).stripTrailing().replace("\t", "    ");
        }
    }

    private synchronized void append(byte[] chunk, int count) {
        int kept = Math.min(length, KEPT_BYTES - count);
        cut |= kept < length;
        System.arraycopy(tail, length - kept, tail, 0, kept);
        System.arraycopy(chunk, 0, tail, kept, count);
        length = kept + count;
    }
}
