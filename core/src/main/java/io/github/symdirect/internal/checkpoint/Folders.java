package io.github.symdirect.internal.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file's name is stored in its folder, so a power failure can lose a new or renamed file whose content is on disk. */
final class Folders {
    private Folders() {}

    /** Forces the folder that holds {@code file} to disk, where the system can. */
    static void force(Path file) {
        try (FileChannel folder = FileChannel.open(file.toRealPath().resolveSibling("."))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder, and some network file systems cannot force one.
        }
    }
}
