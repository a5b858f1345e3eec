package io.github.symdirect.bench.peers;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Unpacks and tries the peers' drivers. A peer that is not installed yields nothing but a note. */
public final class Drivers {
    private final Scratch scratch;
    private final Consumer<String> notes;

    /** A driver that works, and the version of the peer behind it. */
    record Driver(List<String> command, String version) {}

    public Drivers(Scratch scratch, Consumer<String> notes) {
        this.scratch = scratch;
        this.notes = notes;
    }

    /** Returns GN_DIRECT and GN_DIRECT_L, or neither. */
    public List<Peer> nlopt() {
        String program = scratch.file("nlopt_direct").toString();
        try {
            Finished.run(List.of("cc", "-O2", "-o", program, unpack("nlopt_direct.c"), "-lnlopt"));
        } catch (Finished.Failure missing) {
            notes.accept("NLopt is skipped: it needs a C compiler and its library (apt install gcc libnlopt-dev).");
            return List.of();
        }
        return variants(attempt(List.of(program)), "NLopt", "GN_DIRECT", "GN_DIRECT_L");
    }

    /** Returns the unbiased and the locally biased {@code direct} of the first Python that has it, or neither. */
    List<Peer> scipy(List<String> pythons) {
        Optional<Driver> driver = first(
                pythons,
                "scipy_direct.py",
                "SciPy is skipped: it needs version 1.9 or newer (apt install python3-scipy, or --python).");
        return variants(driver, "SciPy", "direct", "direct, locally biased");
    }

    Optional<Driver> ckmeans(String rscript) {
        return first(
                List.of(rscript),
                "ckmeans.R",
                "Ckmeans.1d.dp is skipped: it needs R and that package (see --rscript).");
    }

    Optional<Driver> flash1dkmeans(List<String> pythons) {
        return first(
                pythons, "flash_kmeans.py", "flash1dkmeans is skipped: it needs that Python package (see --python).");
    }

    /** Returns the script under the first interpreter that can run it. */
    private Optional<Driver> first(List<String> interpreters, String name, String noteIfNone) {
        String script = unpack(name);
        Optional<Driver> driver = interpreters.stream()
                .flatMap(interpreter -> attempt(List.of(interpreter, script)).stream())
                .findFirst();
        if (driver.isEmpty()) {
            notes.accept(noteIfNone);
        }
        return driver;
    }

    private static List<Peer> variants(Optional<Driver> found, String library, String original, String local) {
        return found.map(driver -> List.of(
                        new Peer(library + " " + driver.version() + " " + original, driver.command(), false),
                        new Peer(library + " " + driver.version() + " " + local, driver.command(), true)))
                .orElse(List.of());
    }

    static Optional<Driver> attempt(List<String> command) {
        try {
            return Optional.of(new Driver(command, Finished.run(command).out()));
        } catch (Finished.Failure missing) {
            return Optional.empty();
        }
    }

    private String unpack(String name) {
        try (InputStream source = Objects.requireNonNull(Drivers.class.getResourceAsStream(name), name)) {
            return scratch.write(name, source.readAllBytes()).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
