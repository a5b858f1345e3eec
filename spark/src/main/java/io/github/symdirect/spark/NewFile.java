package io.github.symdirect.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A file on any of Hadoop's file systems that does not exist yet, and is written whole or not at all. */
final class NewFile {
    private final FileSystem system;
    private final Path path;
    private final Path draft;

    /** Fails at once if the file exists or cannot be made, so that no work is done in vain. */
    NewFile(SparkSession spark, Path path) throws IOException {
        FileSystem found = path.getFileSystem(spark.sessionState().newHadoopConf());
        // The raw one leaves no checksum file beside ours.
        this.system = found instanceof LocalFileSystem local ? local.getRaw() : found;
        this.path = path;
        if (system.exists(path)) {
            throw new IOException("it already exists; remove it or choose another name");
        }
        this.draft = path.suffix("." + UUID.randomUUID() + ".tmp");
        system.create(draft, false).close();
        system.delete(draft, false);
    }

    void write(String text) throws IOException {
        try {
            try (OutputStream out = system.create(draft, false)) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
            }
            if (!system.rename(draft, path)) {
                throw new IOException("cannot rename " + draft + " to " + path);
            }
        } finally {
            system.delete(draft, false);
        }
    }
}
