package io.github.symdirect.cli.input.request;

import io.github.symdirect.cli.common.Wording;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a column or sheet by its name or its number. */
public final class Names {
    private final List<String> names;
    /** The indices of the names, by each way of comparing them that has been needed so far. */
    private final Map<Comparison, Map<String, List<Integer>>> indices = new EnumMap<>(Comparison.class);

    private enum Comparison {
        EXACT,
        FOLDED,
        ASCII;

        String key(String name) {
            return this == EXACT
                    ? name
                    : this == FOLDED ? fold(name) : fold(name).replaceAll("\\P{ASCII}+", "?");
        }
    }

    public Names(List<String> names) {
        this.names = names;
    }

    /** Returns the index of what {@code option} asks for; {@code noun} is "column" or "sheet". A name beats a number. */
    public int find(String wanted, String noun, String option) {
        List<Integer> matches = matches(wanted);
        if (matches.size() > 1) {
            throw new IllegalArgumentException("several " + noun + "s are named " + Wording.quote(wanted) + ": "
                    + describe(names, matches) + "; give " + option + " the number of one");
        }
        int index = matches.isEmpty() ? position(wanted, names.size()) : matches.get(0);
        if (index < 0) {
            throw new IllegalArgumentException("there is no " + noun + " " + Wording.quote(wanted) + " for " + option
                    + "; the " + noun + "s are "
                    + describe(names, IntStream.range(0, names.size()).boxed().toList()));
        }
        return index;
    }

    /** Returns the indices of the names equal to {@code wanted} or, if none is, equal but for case and spaces. */
    public List<Integer> matches(String wanted) {
        List<Integer> exact = matches(wanted, Comparison.EXACT);
        if (!exact.isEmpty()) {
            return exact;
        }
        // Under an ASCII locale the JVM turns each accented letter of an argument into replacement characters.
        return matches(wanted, wanted.contains("\uFFFD") ? Comparison.ASCII : Comparison.FOLDED);
    }

    /** Returns the index that a number from 1 to {@code count} stands for, or -1. */
    public static int position(String wanted, int count) {
        int number = wanted.strip().matches("\\d{1,9}") ? Integer.parseInt(wanted.strip()) : 0;
        return number <= count ? number - 1 : -1;
    }

    public static String describe(List<String> names, List<Integer> indices) {
        return Wording.list(indices.stream()
                .map(i -> names.get(i).isEmpty()
                        ? String.valueOf(i + 1)
                        : Wording.quote(names.get(i)) + " (" + (i + 1) + ")")
                .toList());
    }

    private List<Integer> matches(String wanted, Comparison comparison) {
        return indices.computeIfAbsent(
                        comparison,
                        way -> IntStream.range(0, names.size())
                                .boxed()
                                .collect(Collectors.groupingBy(i -> way.key(names.get(i)))))
                .getOrDefault(comparison.key(wanted), List.of());
    }

    /** Going through upper case makes ß equal ss. */
    private static String fold(String name) {
        // ASCII is normalised already, and most runs then need not load Unicode's tables.
        boolean isAscii = name.chars().allMatch(c -> c < 0x80);
        String composed = isAscii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC);
        return composed.toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .strip()
                .replaceAll("\\s+", " ");
    }
}
