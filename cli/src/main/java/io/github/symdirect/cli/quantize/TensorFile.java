package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.OutputFiles;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.format.array.Archive;
import io.github.symdirect.cli.input.format.array.ArrayFiles;
import io.github.symdirect.cli.input.format.array.Entry;
import io.github.symdirect.cli.input.format.array.Shards;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model, or the file of its weights. Its refusals start with the file's name and the tensor's. */
final class TensorFile implements Closeable {
    @FunctionalInterface
    interface Step<T> {
        T run() throws IOException;
    }

    final Archive archive;
    /** Whether it is an .npy file, whose one array has only the file's name. */
    final boolean isUnnamed;

    private final String title;
    private final Source source;

    /** Messages call the file by its {@code title}. */
    TensorFile(String title, Path path, InputStream stdin) {
        this.title = title;
        source = attempt(title, () -> Source.of(Shards.modelFile(path), stdin));
        try {
            isUnnamed = attempt(title, () -> ArrayFiles.isUnnamed(source));
            archive = attempt(title, () -> open(source));
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Returns the file itself or, for a sharded model, its index. */
    Path path() {
        return source.path();
    }

    @Nullable
    Shards shards() {
        return archive instanceof Shards shards ? shards : null;
    }

    /** Returns the archives that are files: the shards, or the only one. */
    List<Archive> files() {
        Shards shards = shards();
        return shards == null ? List.of(archive) : List.copyOf(shards.byName().values());
    }

    void protect(String role, OutputFiles outputs) {
        outputs.protectInput(role, path());
        Shards shards = shards();
        if (shards != null) {
            shards.byName().keySet().forEach(shard -> outputs.protect(role, path().resolveSibling(shard)));
        }
    }

    Entry entry(String name) {
        return about(name, () -> archive.entry(name));
    }

    /** Runs a step that concerns one tensor. */
    <T> T about(String name, Step<T> step) {
        return attempt(title + ": tensor " + quote(name), step);
    }

    IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(title + ": " + reason);
    }

    /** Tensors' names are shown whole, since they often differ only at the end. */
    static String quote(String name) {
        return "'" + Terminal.printable(name) + "'";
    }

    @Override
    public void close() {
        source.close();
    }

    private static Archive open(Source source) throws IOException {
        Archive archive = ArrayFiles.archive(source);
        if (archive == null) {
            throw new IllegalArgumentException(
                    "it is not a safetensors file, the index of a sharded model, .npz or .npy;"
                            + " save the tensors in one of these formats");
        }
        return archive;
    }

    private static <T> T attempt(String subject, Step<T> step) {
        try {
            return step.run();
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException(subject + ": " + Failures.reason(e), e);
        }
    }
}
