package io.github.symdirect.cli.input.row.number;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.github.symdirect.cli.input.row.Row;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one cell as a number in any common style, and says what the cell shows of the style. It decides nothing that
 * the cell leaves open; its column does that. The fields describe the last cell scanned.
 */
public final class NumberScanner {
    private static final int MAX_LENGTH = 1100;
    private static final int GROUP = 3;
    private static final Set<String> MISSING = Set.of("na", "n/a", "#n/a", "#na", "<na>", "nan", "-nan", "null");
    private static final Set<String> INFINITE = Set.of("inf", "infinity", "∞");

    /** The value; if {@link #doubtful}, with the mark read as the decimal one. */
    public double value;
    /** Whether the mark could as well separate thousands, as in 1,234. */
    public boolean doubtful;

    private boolean sawOtherStyle;
    private boolean isPlain;
    private boolean hasPoint;
    private boolean isAccountingNegative;
    private @Nullable DecimalMark mark;
    private String unit = "";
    private final char[] plain = new char[MAX_LENGTH];
    private int length;
    private char[] chars = plain;
    private int from;
    private int to;
    private int minusSigns;
    private int plusSigns;

    public CellKind scan(Row row, int cell) {
        if (row.is(cell, Row.Form.BINARY)) {
            value = row.number(cell);
            doubtful = false;
            isPlain = true;
            hasPoint = false;
            return Double.isNaN(value) ? CellKind.MISSING : CellKind.NUMBER;
        }
        return scan(row.chars(), row.start(cell), row.end(cell));
    }

    public CellKind scan(String text) {
        return scan(text.toCharArray(), 0, text.length());
    }

    /** Returns the decimal mark that the cell proves, or if {@link #doubtful} the mark that it holds. */
    @Nullable
    public DecimalMark mark() {
        return isPlain ? (hasPoint ? DecimalMark.POINT : null) : mark;
    }

    /** Returns the currency or percent sign, or empty text. */
    public String unit() {
        return isPlain ? "" : unit;
    }

    /** Returns whether the number is negative by brackets or a trailing minus, which may also be a footnote or a bound. */
    public boolean isAccountingNegative() {
        return !isPlain && isAccountingNegative;
    }

    private CellKind scan(char[] cell, int start, int end) {
        if (start == end) {
            return CellKind.MISSING;
        }
        return scanPlain(cell, start, end) ? CellKind.NUMBER : scanAnyStyle(cell, start, end);
    }

    /**
     * The short way for numbers as programs print them: the library checks all but their two ends, which rule out its
     * hexadecimal form and its suffixes. It fails slowly, so the first cell in another style closes this way.
     */
    private boolean scanPlain(char[] cell, int start, int end) {
        int first = cell[start] == '-' ? start + 1 : start;
        int point = skipDigits(cell, first, end);
        if (sawOtherStyle
                || point == first
                || (point < end && cell[point] != '.')
                || skipDigits(cell, end - 1, end) < end) {
            return false;
        }
        try {
            value = JavaDoubleParser.parseDouble(cell, start, end - start);
        } catch (NumberFormatException e) {
            sawOtherStyle = true;
            return false;
        }
        doubtful = end - point == GROUP + 1
                && point - first <= GROUP
                && cell[first] != '0'
                && skipDigits(cell, point + 1, end) == end;
        isPlain = true;
        hasPoint = point < end;
        return true;
    }

    private static int skipDigits(char[] cell, int start, int end) {
        int at = start;
        while (at < end && (char) (cell[at] - '0') <= 9) {
            at++;
        }
        return at;
    }

    private CellKind scanAnyStyle(char[] cell, int start, int end) {
        chars = cell;
        from = start;
        to = end;
        isPlain = false;
        mark = null;
        doubtful = false;
        unit = "";
        isAccountingNegative = false;
        minusSigns = 0;
        plusSigns = 0;
        if (end - start < MAX_LENGTH && stripAffixes() && readDigits()) {
            double magnitude = JavaDoubleParser.parseDouble(plain, 0, length);
            value = minusSigns > 0 ? -magnitude : magnitude;
            return CellKind.NUMBER;
        }
        return scanWord(new String(cell, start, end - start).toLowerCase(Locale.ROOT));
    }

    private CellKind scanWord(String word) {
        boolean negative = isMinus(word.charAt(0));
        if (INFINITE.contains(negative || word.charAt(0) == '+' ? word.substring(1) : word)) {
            value = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            return CellKind.NUMBER;
        }
        return MISSING.contains(word) ? CellKind.MISSING : CellKind.TEXT;
    }

    /** Narrows the cell to its digits. Around them may stand one sign, or an accountant's brackets, and one unit. */
    private boolean stripAffixes() {
        int start = from;
        int end = to;
        while (from < to && digit(chars[from]) < 0) {
            from++;
        }
        while (to > from && digit(chars[to - 1]) < 0) {
            to--;
        }
        if (from == to) {
            return false;
        }
        if (from > start && markOf(chars[from - 1]) != null && (from - 1 == start || !isLetter(from - 2))) {
            from--;
        }
        if (to < end && chars[to] == '.') {
            to++;
        }
        if (to == end && from <= start + 1 && (from == start || takeSign(chars[start]))) {
            return true;
        }
        String before = withoutSigns(start, from);
        int leadingMinusSigns = minusSigns;
        String after = withoutSigns(to, end);
        if (before.contains("(") && after.contains(")")) {
            minusSigns++;
            before = before.replace("(", "");
            after = after.replace(")", "");
        }
        isAccountingNegative = minusSigns > leadingMinusSigns;
        unit = before + after;
        return minusSigns + plusSigns <= 1
                && (before.isEmpty() || after.isEmpty())
                && (unit.isEmpty() || Units.isUnit(unit));
    }

    private boolean isLetter(int index) {
        return Character.isLetter(chars[index]);
    }

    private String withoutSigns(int start, int end) {
        StringBuilder rest = new StringBuilder();
        for (int i = start; i < end; i++) {
            // A sign after the number is a minus or nothing: "65+" is a class, not a number.
            boolean isSign = (start < from || chars[i] != '+') && takeSign(chars[i]);
            if (!isSign && !Row.isSpace(chars[i])) {
                rest.append(chars[i]);
            }
        }
        return rest.toString();
    }

    private boolean takeSign(char c) {
        minusSigns += isMinus(c) ? 1 : 0;
        plusSigns += c == '+' ? 1 : 0;
        return isMinus(c) || c == '+';
    }

    /** Copies the number into {@link #plain} as Java writes it. */
    private boolean readDigits() {
        length = 0;
        int leading = copyDigits();
        boolean couldGroup = leading >= 1 && leading <= GROUP && plain[0] != '0';
        if (from == to) {
            return true;
        }
        char first = chars[from];
        if (couldGroup && markOf(first) != null && to - from == GROUP + 1 && digitsAfter(from) == GROUP) {
            doubtful = true;
        } else if (couldGroup && startsGroups(first) && !copyGroups(first)) {
            return false;
        }
        DecimalMark decimal = from < to ? markOf(chars[from]) : null;
        if (decimal != null) {
            if (mark != null && mark != decimal) {
                return false;
            }
            mark = decimal;
            plain[length++] = '.';
            from++;
            if (copyDigits() + leading == 0) {
                return false;
            }
        }
        return from == to || copyExponent();
    }

    /** A point or comma separates thousands only if another mark follows, as in 1,234.5 or 1.234.567. */
    private boolean startsGroups(char separator) {
        if (markOf(separator) == null) {
            return Row.isSpace(separator) || separator == '\'' || separator == '’' || separator == '\u066C';
        }
        for (int i = from + 1; i < Math.min(to, from + GROUP + 2); i++) {
            if (markOf(chars[i]) != null) {
                return true;
            }
        }
        return false;
    }

    /** Groups have three digits; in India all but the last have two. */
    private boolean copyGroups(char separator) {
        DecimalMark grouping = markOf(separator);
        mark = grouping == null ? null : grouping.other();
        int digits = 0;
        while (from < to && chars[from] == separator) {
            from++;
            int previous = digits;
            digits = copyDigits();
            if (digits != GROUP && (digits != 2 || separator != ',' || previous == GROUP)) {
                return false;
            }
        }
        return digits == GROUP;
    }

    private boolean copyExponent() {
        char letter = chars[from++];
        boolean signed = from < to && (chars[from] == '+' || isMinus(chars[from]));
        // Fortran writes D, always with a sign.
        if (letter != 'e' && letter != 'E' && !(signed && (letter == 'D' || letter == 'd'))) {
            return false;
        }
        plain[length++] = 'e';
        if (signed) {
            plain[length++] = chars[from++] == '+' ? '+' : '-';
        }
        return copyDigits() > 0 && from == to;
    }

    private int copyDigits() {
        char[] source = chars;
        int start = from;
        int at = start;
        int shift = length - start;
        for (int end = to; at < end; at++) {
            int digit = digit(source[at]);
            if (digit < 0) {
                break;
            }
            plain[at + shift] = (char) ('0' + digit);
        }
        from = at;
        length = at + shift;
        return at - start;
    }

    private int digitsAfter(int index) {
        int end = index + 1;
        while (end < to && digit(chars[end]) >= 0) {
            end++;
        }
        return end - index - 1;
    }

    private static int digit(char c) {
        if (c >= '0' && c <= '9') {
            return c - '0';
        }
        return c < 0x80 || !Character.isDigit(c) ? -1 : Character.digit(c, 10);
    }

    private static boolean isMinus(char c) {
        return c == '-' || c == '\u2212' || c == '\u2013' || c == '\uFF0D';
    }

    private static @Nullable DecimalMark markOf(char c) {
        return switch (c) {
            case '.', '\u066B', '\uFF0E' -> DecimalMark.POINT;
            case ',' -> DecimalMark.COMMA;
            default -> null;
        };
    }
}
