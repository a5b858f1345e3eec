package io.github.symdirect.internal.checkpoint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text at the start of a checkpoint: a line with the format number, lines that name the problem, and lines that
 * describe the search which began the log. Only the problem must be the same for a run to use the log.
 */
public final class CheckpointHeader {
    private static final String MAGIC = "symdirect checkpoint ";
    /** Where the format's digit stands. It is the only byte in which the headers of formats 1 and 2 differ. */
    static final int FORMAT_AT = MAGIC.length();

    static final byte FORMAT = '2';
    private static final byte FIRST_FORMAT = '1';
    /** The most that a double takes in hexadecimal, with its comma. */
    private static final int BYTES_PER_NUMBER = 25;
    /** More than the lines on a search take beside the coordinates of its start. */
    private static final int SEARCH_BYTES = 256;

    private final List<String> problem = new ArrayList<>(List.of(MAGIC + (char) FORMAT));
    private final List<String> search = new ArrayList<>();
    private final List<String> omitted = new ArrayList<>();

    /** Adds a line on the problem. */
    public CheckpointHeader with(String setting, Object value) {
        problem.add(setting + " " + value.toString().replace("\\", "\\\\").replace("\n", "\\n"));
        return this;
    }

    /** Adds a line only if the setting is in use, which keeps the header of other problems that of format 1. */
    public CheckpointHeader withIf(boolean used, String setting, Object value) {
        if (!used) {
            omitted.add(setting);
        }
        return used ? with(setting, value) : this;
    }

    /** Adds a line on the search. Every header has the same such settings, and their values are words or numbers. */
    public CheckpointHeader withSearch(String setting, Object value) {
        search.add(setting + " " + value);
        return this;
    }

    /** Returns the numbers in hexadecimal, because the decimal form of a double differs between Java versions. */
    public static String exactly(double @Nullable ... values) {
        return values == null
                ? "none"
                : Arrays.stream(values).mapToObj(Double::toHexString).collect(Collectors.joining(","));
    }

    byte[] bytes() {
        return (text(problem) + text(search)).getBytes(UTF_8);
    }

    /** Returns a length that no header of this problem passes. */
    int mostBytes(int dimension) {
        return bytes().length + SEARCH_BYTES + BYTES_PER_NUMBER * dimension;
    }

    /**
     * Returns the length of the header with which {@code start} begins, or 0 if it ends within one.
     *
     * @param refusal makes the exception for a file that is not a log of this problem, given the reason
     */
    int lengthIn(byte[] start, Function<String, RuntimeException> refusal) {
        byte[] found = start.clone();
        if (found.length > FORMAT_AT && found[FORMAT_AT] == FIRST_FORMAT) {
            found[FORMAT_AT] = FORMAT;
        }
        // The first setting of the search shows that no further line on the problem follows.
        byte[] expected = (text(problem) + setting(search.get(0))).getBytes(UTF_8);
        int at = Arrays.mismatch(expected, found);
        if (at >= 0 && at < Math.min(expected.length, found.length)) {
            throw refusal.apply(mismatch(found, at));
        } else if (found.length < expected.length) {
            return 0;
        }
        String lines =
                search.stream().map(line -> setting(line) + " [\\w.,+-]+\n").collect(Collectors.joining());
        Matcher matcher = Pattern.compile(lines).matcher(new String(found, ISO_8859_1));
        if (matcher.region(text(problem).getBytes(UTF_8).length, found.length).lookingAt()) {
            return matcher.end();
        } else if (matcher.hitEnd()) {
            return 0;
        }
        throw refusal.apply("is damaged in its header");
    }

    private String mismatch(byte[] found, int at) {
        if (at < FORMAT_AT) {
            return "is not a symdirect checkpoint";
        }
        int line = new String(found, 0, at, UTF_8).split("\n", -1).length - 1;
        if (line == 0) {
            return "has a format above " + (char) FORMAT + ", so it needs a later version of symdirect";
        }
        String theirs = setting(new String(found, UTF_8).split("\n", -1)[line]);
        if (line == problem.size() && !omitted.contains(theirs)) {
            return "is damaged in its header";
        }
        return "belongs to another problem: it differs in '"
                + (omitted.contains(theirs) ? theirs : setting(problem.get(line))) + "'";
    }

    private static String text(List<String> lines) {
        return String.join("\n", lines) + "\n";
    }

    private static String setting(String line) {
        return line.split(" ", -1)[0];
    }
}
