package io.github.symdirect.cli.input.number;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about cells that are no plain numbers.
 *
 * @param missingTexts in lower case
 */
public record CellRules(Set<String> missingTexts, List<Double> missingNumbers, boolean stripsMarks) {
    /** Returns the rules for the arguments of --missing. Each stands for its text and, if it is one, for its number. */
    public static CellRules of(List<String> missing, boolean stripsMarks, @Nullable DecimalMark decimal) {
        Set<String> texts = new HashSet<>();
        List<Double> numbers = new ArrayList<>();
        NumberScanner scanner = new NumberScanner();
        for (String given : missing) {
            String text = given.strip().toLowerCase(Locale.ROOT);
            texts.add(text);
            if (scanner.scan(given.strip()) == CellKind.NUMBER) {
                boolean isGrouped =
                        scanner.doubtful && scanner.mark() != Objects.requireNonNullElse(decimal, DecimalMark.POINT);
                numbers.add(isGrouped ? Math.rint(scanner.value * 1000) : scanner.value);
                if (scanner.value == Double.POSITIVE_INFINITY && !text.startsWith("+")) {
                    numbers.add(Double.NEGATIVE_INFINITY);
                }
            }
        }
        return new CellRules(texts, numbers, stripsMarks);
    }

    /** Returns whether a number stands for a missing value, also after it was stored as a 32-bit float. */
    public boolean isMissing(double value) {
        for (int i = 0; i < missingNumbers.size(); i++) {
            double code = missingNumbers.get(i);
            if (value == code
                    || (value == (float) code && Double.isFinite(value) && code != (long) code && value != 0)) {
                return true;
            }
        }
        return false;
    }
}
