package io.github.symdirect.cli.common;

import java.util.regex.Pattern;

/** Writes the options in the library's messages as they are typed: {@code -k} for its "k". */
public final class OptionNames {
    /** Most names are ordinary words too, so they count only beside what shows them to be options. */
    private static final Pattern NAME = Pattern.compile("(?<![^ ])(?:"
            + String.join(
                    "|",
                    "min-cluster-size|fix-center|fix-break|break-step|isolate",
                    "^(?:k =|distance|max evaluations|(?:k|n|threads)(?= must))",
                    "(?<=leave out |raise |but |needs )(?:certify|log|k|n)",
                    "log(?= takes)",
                    "method(?= auto| symdirect)",
                    "choose(?= bic| silhouette| gvf)",
                    "distance(?= l[12]| kl| itakura| huber| capped)",
                    "symmetry(?= none| full| blocks)")
            + ")(?![^ :,;])");

    private OptionNames() {}

    /** Returns the text of a failure with its options named. Only the library's are changed, as others quote the user's data. */
    public static String asTyped(Throwable failure, String text) {
        StackTraceElement[] trace = failure.getStackTrace();
        String thrower = trace.length == 0 ? "" : trace[0].getClassName();
        if (!thrower.startsWith("io.github.symdirect.") || thrower.startsWith("io.github.symdirect.cli.")) {
            return text;
        }
        return NAME.matcher(text).replaceAll(match -> {
            String name = match.group().replace(" =", "").replace("max evaluations", "max-evals");
            return (name.length() == 1 ? "-" : "--") + name;
        });
    }
}
