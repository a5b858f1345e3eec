package io.github.symdirect.internal.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that one run has to itself. On POSIX systems, closing any descriptor of a file drops every lock that the
 * process holds on it. So a second run in this JVM is refused from a table, before it opens the file.
 */
final class ExclusiveFile implements AutoCloseable {
    /** {@link FileChannel#tryLock()}, or a test's stand-in for a file system without locks. */
    interface Locking {
        @Nullable
        FileLock tryLock(FileChannel channel) throws IOException;
    }

    /** The identities of the open files. It also guards {@link #NEVER_CLOSED}. */
    private static final Set<Object> IN_USE = new HashSet<>();
    /** Descriptors of files that this JVM has locked without the table, as under another class loader. */
    private static final List<RandomAccessFile> NEVER_CLOSED = new ArrayList<>();

    /** Not a channel, because an interrupt would close that. */
    final RandomAccessFile file;

    final boolean locked;
    private final Object identity;

    /** Opens or creates the file, and throws {@link IllegalArgumentException} if another run has it. */
    ExclusiveFile(Path path, Locking locking) throws IOException {
        synchronized (IN_USE) {
            if (Files.exists(path) && IN_USE.contains(identity(path))) {
                throw inUse(path);
            }
            file = new RandomAccessFile(path.toFile(), "rw");
            try {
                identity = identity(path);
                locked = lock(path, locking);
            } catch (OverlappingFileLockException heldInThisJvm) {
                NEVER_CLOSED.add(file);
                throw inUse(path);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
            IN_USE.add(identity);
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (IN_USE) {
            IN_USE.remove(identity);
            file.close();
        }
    }

    private boolean lock(Path path, Locking locking) throws IOException {
        try {
            if (locking.tryLock(file.getChannel()) == null) {
                throw inUse(path);
            }
            return true;
        } catch (ClosedChannelException e) {
            throw e;
        } catch (IOException | UnsupportedOperationException noLocks) {
            return false;
        }
    }

    /** The same for every name and link of one file, where the system tells. */
    private static Object identity(Path path) throws IOException {
        Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        return key == null ? path.toRealPath() : key;
    }

    private static IllegalArgumentException inUse(Path path) {
        return new IllegalArgumentException("checkpoint " + path + " is in use by another run");
    }
}
