package io.github.symdirect.cli.common;

import java.util.List;

/** Puts a file's text into messages, at a length that a person can read. */
public final class Wording {
    private static final int MAX_CHARS = 60;
    private static final int MAX_ITEMS = 40;

    private Wording() {}

    public static String quote(String text) {
        return "'" + Terminal.printable(text.length() <= MAX_CHARS ? text : text.substring(0, MAX_CHARS) + "...") + "'";
    }

    public static String list(List<String> items) {
        String shown = String.join(", ", items.subList(0, Math.min(items.size(), MAX_ITEMS)));
        return items.size() <= MAX_ITEMS ? shown : shown + " and " + (items.size() - MAX_ITEMS) + " more";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
