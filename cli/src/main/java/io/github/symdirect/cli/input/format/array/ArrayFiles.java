package io.github.symdirect.cli.input.format.array;

import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Source;
import io.github.symdirect.cli.input.request.Names;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the formats of arrays by their content, and picks one array of a file. */
public final class ArrayFiles {
    /** In a zip, the first entry's name starts here, and its length stands four bytes earlier. */
    private static final int ZIP_NAME = 30;

    private static final int MAX_LISTED = 5000;

    private ArrayFiles() {}

    /** Returns the array of that name, or the only one, or null if the content is of another format. */
    public static @Nullable Tensor open(Source source, @Nullable String name) throws IOException {
        String head = source.head(1 << 10);
        Archive archive = named(source, head);
        if (archive != null) {
            return pick(archive, name);
        }
        if (name != null) {
            throw new IllegalArgumentException(
                    "it holds no named arrays, as .npz and safetensors do; leave out --tensor");
        }
        return head.startsWith(Npy.MAGIC) ? Npy.open(source) : null;
    }

    /** Returns all arrays, or null if the content is of another format. That of an .npy file is named after the file. */
    public static @Nullable Archive archive(Source source) throws IOException {
        String head = source.head(1 << 10);
        return head.startsWith(Npy.MAGIC)
                ? Npy.archive(source, source.path().getFileName().toString().replaceFirst("(?i)\\.npy(\\.gz)?$", ""))
                : named(source, head);
    }

    /** Returns whether the content is one array that has no name of its own. */
    public static boolean isUnnamed(Source source) throws IOException {
        return source.startsWith(Npy.MAGIC);
    }

    private static @Nullable Archive named(Source source, String head) throws IOException {
        if (isNpz(head)) {
            return new Npz(source);
        }
        if (Safetensors.isStart(head)) {
            return new Safetensors(source);
        }
        return Shards.isIndex(source, head) ? new Shards(source) : null;
    }

    private static boolean isNpz(String head) {
        if (!head.startsWith("PK\3\4") || head.length() < ZIP_NAME) {
            return false;
        }
        int length = head.charAt(ZIP_NAME - 4) + (head.charAt(ZIP_NAME - 3) << 8);
        return head.startsWith(Npz.SUFFIX, ZIP_NAME + length - Npz.SUFFIX.length());
    }

    private static Tensor pick(Archive archive, @Nullable String wanted) throws IOException {
        List<String> names = archive.names();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("it holds no array");
        }
        if (wanted == null && names.size() > 1) {
            throw new IllegalArgumentException(
                    "it holds " + names.size() + " arrays; pick one with --tensor NAME:" + list(archive, names));
        }
        List<Integer> matches = wanted == null ? List.of(0) : new Names(names).matches(wanted);
        if (wanted != null && matches.size() != 1) {
            throw new IllegalArgumentException("it has no array named " + Wording.quote(wanted)
                    + "; give --tensor one of these:" + list(archive, names));
        }
        String name = names.get(matches.get(0));
        try {
            return archive.open(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("array " + Wording.quote(name) + ": " + e.getMessage());
        }
    }

    private static String describe(Archive archive, String name) throws IOException {
        try {
            return archive.entry(name).toString();
        } catch (IllegalArgumentException e) {
            return "(cannot be read)";
        }
    }

    /** Names are shown whole, since they must be typed. */
    private static String list(Archive archive, List<String> names) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (String name : names.subList(0, Math.min(names.size(), MAX_LISTED))) {
            lines.append("\n  ").append(Terminal.printable(name)).append("  ").append(describe(archive, name));
        }
        return lines + (names.size() > MAX_LISTED ? "\n  and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
