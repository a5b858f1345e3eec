package io.github.symdirect.cli.input.request;

import io.github.symdirect.cli.common.Wording;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds a column or sheet by its name or its number. */
public final class Names {
    private Names() {}

    /** Returns the index of what {@code option} asks for; {@code noun} is "column" or "sheet". A name beats a number. */
    public static int find(List<String> names, String wanted, String noun, String option) {
        List<Integer> matches = matches(names, wanted);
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
    public static List<Integer> matches(List<String> names, String wanted) {
        List<Integer> exact = matches(names, wanted, UnaryOperator.identity());
        if (!exact.isEmpty()) {
            return exact;
        }
        // Under an ASCII locale the JVM turns each accented letter of an argument into replacement characters.
        return wanted.contains("\uFFFD")
                ? matches(names, wanted, name -> fold(name).replaceAll("\\P{ASCII}+", "?"))
                : matches(names, wanted, Names::fold);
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

    private static List<Integer> matches(List<String> names, String wanted, UnaryOperator<String> key) {
        String wantedKey = key.apply(wanted);
        return IntStream.range(0, names.size())
                .filter(i -> key.apply(names.get(i)).equals(wantedKey))
                .boxed()
                .toList();
    }

    /** Going through upper case makes ß equal ss. */
    private static String fold(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
        return composed.toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .strip()
                .replaceAll("\\s+", " ");
    }
}
