package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.array.ElementType;
import io.github.symdirect.cli.input.array.Entry;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import picocli.CommandLine.Option;

/** The options that say which tensors are quantised; a picocli mixin. */
final class TensorChoice {
    @Option(
            names = "--tensor",
            paramLabel = "GLOB",
            description = "Quantise only these (default: every float tensor of two or more dimensions). Repeatable.")
    List<String> included = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "GLOB", description = "Copy these unchanged. Repeatable.")
    List<String> excluded = new ArrayList<>();

    /** Returns the names of the tensors to quantise, of which there is at least one. */
    Set<String> choose(Map<String, Entry> entries, TensorFile model) {
        Set<String> chosen = new LinkedHashSet<>();
        if (included.isEmpty()) {
            chosen.addAll(floats(entries, name -> true, 2));
            if (chosen.isEmpty()) {
                throw model.refusal("it holds no float tensor of two or more dimensions; name a vector with --tensor."
                        + listing(entries));
            }
        }
        for (String glob : included) {
            Predicate<String> matches = matcher("--tensor", glob, entries, model);
            // A pattern for a layer means its matrices, and not its biases too.
            List<String> matrices = floats(entries, matches, 2);
            List<String> found = matrices.isEmpty() ? floats(entries, matches, 0) : matrices;
            if (found.isEmpty()) {
                throw model.refusal("--tensor " + TensorFile.quote(glob)
                        + " matches only tensors that are empty or hold no floats of 8 to 64 bits");
            }
            chosen.addAll(found);
        }
        for (String glob : excluded) {
            chosen.removeIf(matcher("--exclude", glob, entries, model));
        }
        if (chosen.isEmpty()) {
            throw model.refusal("--exclude leaves no tensor to quantise");
        }
        return chosen;
    }

    private static List<String> floats(Map<String, Entry> entries, Predicate<String> matches, int minRank) {
        List<String> names = new ArrayList<>();
        entries.forEach((name, entry) -> {
            ElementType type = entry.type();
            List<Long> shape = entry.shape();
            if (type != null
                    && type.isFloat()
                    && shape.size() >= minRank
                    && !shape.contains(0L)
                    && matches.test(name)) {
                names.add(name);
            }
        });
        return names;
    }

    /** A name always matches itself, even if it holds brackets. */
    private static Predicate<String> matcher(String option, String glob, Map<String, Entry> entries, TensorFile model) {
        Predicate<String> matches =
                entries.containsKey(glob) ? glob::equals : compile(option, glob).asMatchPredicate();
        if (entries.keySet().stream().noneMatch(matches)) {
            throw model.refusal(option + " " + TensorFile.quote(glob)
                    + " matches no tensor; a pattern must match a whole name." + listing(entries));
        }
        return matches;
    }

    /** Takes *, ?, [a-z] and [!a-z] as a shell does, but no character of a name is special. */
    private static Pattern compile(String option, String glob) {
        StringBuilder regex = new StringBuilder();
        Matcher token = Pattern.compile("(\\*+)|(\\?)|\\[([!^]?)([^]]+)]|.", Pattern.DOTALL)
                .matcher(glob);
        while (token.find()) {
            if (token.group(4) != null) {
                String members = token.group(4).replaceAll("[\\\\\\[&^]", "\\\\$0");
                regex.append(token.group(3).isEmpty() ? "[" : "[^")
                        .append(members)
                        .append(']');
            } else {
                regex.append(
                        token.group(1) != null ? ".*" : token.group(2) != null ? "." : Pattern.quote(token.group()));
            }
        }
        try {
            return Pattern.compile(regex.toString(), Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    option + " " + TensorFile.quote(glob) + " has a reversed range in its brackets", e);
        }
    }

    private static String listing(Map<String, Entry> entries) {
        return entries.isEmpty()
                ? ""
                : " It holds "
                        + Wording.list(
                                entries.keySet().stream().map(TensorFile::quote).toList());
    }
}
