package io.github.symdirect.cli.input.row.number;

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
 * @param missingNumbers as given, and as text shows them after they were stored as 32-bit floats
 */
public record CellRules(Set<String> missingTexts, MissingNumbers missingNumbers, boolean stripsMarks) {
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
        // Text that shows a whole number was not rounded.
        MissingNumbers codes = new MissingNumbers(
                        numbers.stream().mapToDouble(code -> code).toArray())
                .storedAs(code -> (code == Math.rint(code) && Math.abs(code) < 0x1p63)
                                || (float) code == 0
                                || Float.isInfinite((float) code)
                        ? code
                        : (float) code);
        return new CellRules(texts, codes, stripsMarks);
    }
}
