package io.github.symdirect.cli.minimize.objective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Shell scripts that stand in for users' programs. Each runs in one folder and notes its process id in "pids". */
record Scripts(Path folder) {
    /** Prints (x - 1)² + (y - 1)² for the shell variables x and y. */
    static final String BOWL = "awk -v x=$x -v y=$y 'BEGIN { printf \"%.17g\\n\", (x - 1) ^ 2 + (y - 1) ^ 2 }'";

    /** Returns the arguments that minimise the script over a square. */
    String[] minimize(String options, String script) {
        return Stream.concat(
                        Stream.of(("minimize -n 2 --bounds -2:3 " + options).split(" +")),
                        Stream.of("--", "sh", "-c", "cd \"$0\"; echo $$ >>pids; " + script, folder.toString()))
                .toArray(String[]::new);
    }

    List<String> lines(String name) {
        try {
            return Files.exists(folder.resolve(name)) ? Files.readAllLines(folder.resolve(name)) : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<ProcessHandle> running() {
        return lines("pids").stream()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(ProcessFamily::runs)
                .toList();
    }

    void assertAllEnded() {
        assertFalse(lines("pids").isEmpty(), "no script ran");
        List<ProcessHandle> left = running();
        left.forEach(ProcessHandle::destroyForcibly);
        assertEquals(List.of(), left);
    }
}
