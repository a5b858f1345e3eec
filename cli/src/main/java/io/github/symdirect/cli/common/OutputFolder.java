package io.github.symdirect.cli.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Stream;

/** A folder of files that is written whole or not at all: into a draft beside it, which then takes its name. */
public final class OutputFolder {
    private final Path name;
    private final Path destination;

    private OutputFolder(Path name, Path destination) {
        this.name = name;
        this.destination = destination;
    }

    /** Refuses, before the work starts, a folder that cannot be made or that holds files, which would be lost. */
    public static OutputFolder claim(String option, Path path) {
        String refusal = "cannot write " + option + " " + path + ": ";
        boolean isFolder = Files.isDirectory(path);
        if (!isFolder
                && (Files.exists(path) || path.toString().equals("-") || OutputFiles.promisedFormat(path) != null)) {
            throw new IllegalArgumentException(
                    refusal + "that is the name of a file, and the output is a folder of shards; name a new folder");
        }
        try {
            if (isFolder && holdsFiles(path)) {
                throw new IllegalArgumentException(refusal + "the folder holds files already; name a new or empty one");
            }
            Path destination = isFolder ? path.toRealPath() : OutputFiles.destination(path);
            Files.delete(Files.createDirectory(isFolder ? OutputFile.draftName(destination) : destination));
            return new OutputFolder(path, destination);
        } catch (IOException e) {
            throw new IllegalArgumentException(refusal + Failures.reason(e), e);
        }
    }

    /** Writes the files in the map's order. Their names lead from the folder, and may pass through folders in it. */
    public void write(Map<Path, OutputFile.Content<FileChannel>> files) {
        Path draft = OutputFile.draftName(destination);
        Deque<Path> made = new ArrayDeque<>();
        try {
            // All are made first, since nothing can be marked for deletion once a signal has begun to end the JVM.
            mark(Files.createDirectory(draft), made);
            OutputFile.keepPermissions(draft, destination);
            for (Path file : files.keySet()) {
                for (int depth = 1; depth < file.getNameCount(); depth++) {
                    mark(Files.createDirectories(draft.resolve(file.subpath(0, depth))), made);
                }
                mark(Files.createFile(draft.resolve(file)), made);
            }
            for (Map.Entry<Path, OutputFile.Content<FileChannel>> file : files.entrySet()) {
                try (FileChannel channel = FileChannel.open(draft.resolve(file.getKey()), StandardOpenOption.WRITE)) {
                    file.getValue().writeTo(channel);
                    channel.force(false);
                }
            }
            OutputFile.rename(
                    draft, destination, made.stream().filter(Files::isDirectory).toList());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + name + ": " + Failures.reason(e), e);
        } finally {
            // What cannot be deleted now is deleted when the JVM ends.
            made.removeIf(path -> path.toFile().delete());
        }
    }

    private static void mark(Path path, Deque<Path> made) {
        path.toFile().deleteOnExit();
        made.push(path);
    }

    private static boolean holdsFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.findAny().isPresent();
        }
    }
}
