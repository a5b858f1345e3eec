package io.github.symdirect.cli.common;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    private final OutputFiles outputs = new OutputFiles();

    @Test
    void knowsTheInputUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in"), "data");
        outputs.protect("the input", input);
        for (Path alias : List.of(
                folder.resolve("./in"),
                Files.createSymbolicLink(folder.resolve("soft"), input),
                Files.createLink(folder.resolve("hard"), input))) {
            assertRefused("would overwrite the input", alias);
        }
    }

    @Test
    void refusesTwoOutputsOnOnePathAndPathsThatCannotBeWritten() throws IOException {
        outputs.claim("--labels", folder.resolve("out"));
        assertRefused("the file of --labels", Files.createSymbolicLink(folder.resolve("link"), Path.of("out")));
        assertRefused("folder", folder);
        assertRefused("no such file or folder", folder.resolve("absent/out"));
        assertRefused("cannot write", folder.resolve("x".repeat(300)));
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path path = Files.writeString(folder.resolve("out"), "old");
        OutputFile file = outputs.claim("--labels", path);
        assertThrows(
                UncheckedIOException.class,
                () -> file.writeText(out -> {
                    out.write("new".repeat(100_000));
                    throw new IOException("disk full");
                }));
        assertEquals("old", Files.readString(path));
        assertArrayEquals(new String[] {"out"}, folder.toFile().list());
    }

    @Test
    void writesThroughALink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("out"));
        outputs.claim("--labels", link).writeText(out -> out.write("é"));
        assertEquals("é", Files.readString(folder.resolve("out")));
    }

    private void assertRefused(String phrase, Path path) {
        String message = assertThrows(IllegalArgumentException.class, () -> outputs.claim("--plot", path))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
