package io.github.symdirect.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExclusiveFileTest {
    private static final int LOCKED = 42;

    @TempDir
    Path folder;

    /** Runs in another process, and tells by its exit code whether the file is locked. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) throws IOException {
            try (RandomAccessFile file = new RandomAccessFile(args[0], "rw")) {
                System.exit(file.getChannel().tryLock() == null ? LOCKED : 0);
            }
        }
    }

    @Test
    void refusingASecondRunInThisJvmKeepsTheFirstOnesLock() throws Exception {
        Path log = folder.resolve("log");
        try (ExclusiveFile first = new ExclusiveFile(log, FileChannel::tryLock)) {
            assertTrue(first.locked);
            assertThrows(
                    IllegalArgumentException.class,
                    () -> new ExclusiveFile(folder.resolve("./log"), FileChannel::tryLock));
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            Process probe = new ProcessBuilder(
                            java, "-cp", System.getProperty("java.class.path"), Probe.class.getName(), log.toString())
                    .start();
            assertEquals(LOCKED, probe.waitFor());
        }
        new ExclusiveFile(log, FileChannel::tryLock).close();
    }

    @Test
    void goesOnWhereTheFileSystemHasNoLocks() throws IOException {
        ExclusiveFile.Locking none = channel -> {
            throw new IOException("No locks available");
        };
        try (ExclusiveFile log = new ExclusiveFile(folder.resolve("log"), none)) {
            assertFalse(log.locked);
            log.file.write(1);
            assertThrows(IllegalArgumentException.class, () -> new ExclusiveFile(folder.resolve("log"), none));
        }
    }
}
