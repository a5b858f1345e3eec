package io.github.symdirect.cli.common;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts failures into words for the user. */
public final class Failures {
    private Failures() {}

    /** Returns what went wrong and, for a lack of memory, how to fix it. */
    public static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            String flag = "-Xmx" + Math.max(2, (4 * megabytes + 1023) / 1024) + "g";
            return "out of memory: the Java heap of " + megabytes + " MB is too small. Raise it with JAVA_OPTS=" + flag
                    + " symdirect ..., or with java " + flag + " -jar symdirect.jar ...";
        }
        if (failure instanceof UncheckedIOException e && e.getCause() != null) {
            String context = e.getMessage();
            if (context == null || context.equals(e.getCause().toString())) {
                return describe(e.getCause());
            }
        }
        if (failure instanceof FileSystemException e) {
            return e.getFile() + ": " + reason(e);
        }
        String message = failure.getMessage();
        return message == null || failure instanceof Error ? failure.toString() : OptionNames.asTyped(failure, message);
    }

    /** Returns why a file operation failed, without the file's name. */
    public static String reason(Exception failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
