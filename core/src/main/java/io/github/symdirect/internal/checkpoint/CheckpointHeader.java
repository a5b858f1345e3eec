package io.github.symdirect.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text at the start of a checkpoint: a line with the format number, then a line for each setting that names the
 * problem. The last line must be one that every header has, or one header could be the beginning of another.
 */
public final class CheckpointHeader {
    private static final String MAGIC = "symdirect checkpoint ";

    /** Where the format's digit stands. It is the only byte in which the headers of formats 1 and 2 differ. */
    static final int FORMAT_AT = MAGIC.length();

    static final byte FORMAT = '2';
    private static final byte FIRST_FORMAT = '1';

    private final List<String> lines = new ArrayList<>(List.of(MAGIC + (char) FORMAT));
    private final List<String> omitted = new ArrayList<>();

    /** Adds a line. */
    public CheckpointHeader with(String setting, Object value) {
        lines.add(setting + " " + value.toString().replace("\\", "\\\\").replace("\n", "\\n"));
        return this;
    }

    /** Adds a line only if the setting is in use, which keeps the header of other problems that of format 1. */
    public CheckpointHeader withIf(boolean used, String setting, Object value) {
        if (!used) {
            omitted.add(setting);
        }
        return used ? with(setting, value) : this;
    }

    /** Returns the numbers in hexadecimal, because the decimal form of a double differs between Java versions. */
    public static String exactly(double @Nullable ... values) {
        return values == null
                ? "none"
                : Arrays.stream(values).mapToObj(Double::toHexString).collect(Collectors.joining(","));
    }

    byte[] bytes() {
        return (String.join("\n", lines) + "\n").getBytes(UTF_8);
    }

    /** Says why a file that starts with {@code start} is not a log of this problem, or returns null if it may be. */
    @Nullable
    String mismatch(byte[] start) {
        byte[] found = start.clone();
        if (found.length > FORMAT_AT && found[FORMAT_AT] == FIRST_FORMAT) {
            found[FORMAT_AT] = FORMAT;
        }
        int at = Arrays.mismatch(bytes(), found);
        if (at < 0 || at == found.length) {
            return null;
        } else if (at < FORMAT_AT) {
            return "is not a symdirect checkpoint";
        }
        int line = new String(found, 0, at, UTF_8).split("\n", -1).length - 1;
        if (line == 0) {
            return "has a format above " + (char) FORMAT + ", so it needs a later version of symdirect";
        }
        String theirs = setting(new String(found, UTF_8).split("\n", -1)[line]);
        return "belongs to another problem or other settings: it differs in '"
                + (omitted.contains(theirs) ? theirs : setting(lines.get(line))) + "'";
    }

    private static String setting(String line) {
        return line.split(" ", -1)[0];
    }
}
