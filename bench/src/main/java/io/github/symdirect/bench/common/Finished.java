package io.github.symdirect.bench.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A command that has run to a successful end. {@code peakMegabytes} is its resident memory, NaN except on Linux. */
public record Finished(String out, double seconds, double peakMegabytes) {
    private static final long POLL_MILLIS = 20;

    /** The command could not be started, or ended with an error. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(String message) {
            super(message);
        }
    }

    public static Finished run(List<String> command) {
        try (Scratch scratch = new Scratch()) {
            Path out = scratch.file("out");
            Path err = scratch.file("err");
            var builder =
                    new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
            // The launcher then runs the JDK that the report names.
            builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
            long start = System.nanoTime();
            Process process = start(builder);
            double peak = awaitPeak(process);
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw new Failure(String.join(" ", command) + " ended with exit code " + process.exitValue() + ": "
                        + Files.readString(err).strip());
            }
            return new Finished(Files.readString(out).strip(), seconds, peak);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new Failure(String.valueOf(e.getMessage()));
        }
    }

    /** The kernel keeps the high-water mark, so polling misses only what is added in the last moment. */
    private static double awaitPeak(Process process) {
        double peak = Double.NaN;
        try {
            do {
                peak = Machine.procField(process.pid() + "/status", "VmHWM")
                        .map(kibibytes -> Long.parseLong(kibibytes.replace(" kB", "")) * 1024 / 1e6)
                        .orElse(peak);
            } while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS));
            return peak;
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }
}
