package io.github.symdirect.cli.input.row.number;

import io.github.symdirect.cli.input.row.Row;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says what a cell holds, after the usual marks for a missing value and the user's {@link CellRules}. One thread may use it. */
public final class CellScanner {
    private static final Pattern MISSING_MARK =
            Pattern.compile("(?i)\\.+|[-\u2010-\u2015\u2212]+|\\*+|[:?\u2026]|n\\.a\\.?|\\\\N|none|\\((x|na)\\)");

    /** A sign, or a letter or number in brackets. A raised digit after 10 is a power, and (000) means thousands. */
    private static final String FOOTNOTE = "[*#+!?^\u2020\u2021\u00a7]|(?<!10)[\u00b9\u00b2\u00b3\u2070-\u207F]"
            + "|[(\\[](?:[a-jprEPR]|(?:note )?(?![^)\\]]*000)[\u00b1\\d][\\d.,% \u2013-]*)[)\\]]";
    /** The flags of statistics offices, such as p for provisional. Their b, when it stands alone, may be billions. */
    private static final String FLAG = "(?:\\h+(?:b?[defpu]{1,3}|[nrz])|\\h*[AEPR])(?!\\p{L})";
    /** One letter may be a magnitude or a sign, as in 1.2k and 33.9 S, and so are these abbreviations. */
    private static final String UNIT = "(?!(?i:mm|[mbt]l?n|mio|mrd|[mb]il|tsd|[cd]r|db|neg)\\b)\\p{L}{2,3}(?!\\p{L})";
    /** All that --strip-marks takes off. Whatever else stands beside a number may change its value. */
    private static final Pattern MARKED =
            Pattern.compile("(?<before>\\*\\*|[<>~*\u2264\u2265\u2248]=?|\\(\\p{L}\\)|)\\h*(?<number>.*?[\\d%\\p{Sc}])"
                    + "(?<after>(?:\\h*(?<unit>" + UNIT + ")\\.?)??(?:" + FLAG + "|\\h*(?:" + FOOTNOTE + ")){0,4})");

    private static final Pattern SUFFIXED = Pattern.compile("[-+\\u2212]?\\p{Sc}?\\.?\\d[\\d.,]*+\\h?[^\\d\\s]{1,7}");

    /** With no value to change, any flag is harmless, as in ": c". */
    private static final Pattern FLAGGED_MISSING =
            Pattern.compile("(?::|\\.+)(?:\\h*(?:\\p{L}{1,3}+(?!\\p{L})|" + FOOTNOTE + ")){1,4}");
    /** Statistics offices write "2,500-" for "2,500 or less". With cents or a currency, the sign is a minus. */
    private static final Pattern BOUND = Pattern.compile("\\d+(?:[,.\\h]\\d{3})*\\h*[\\u2212\\u2013-]");

    private static final Pattern DATE = Pattern.compile(
            "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/. ])(\\d\\d?|\\p{L}{3,9})\\3\\d\\d(\\d\\d)?)([T ].*)?|\\d{4}-\\d\\d|\\d\\d?:\\d\\d(:[\\d.]+)?");
    /** No number with marks is longer, and the pattern is slow on long text. */
    private static final int MAX_MARKED_CHARS = 64;

    /** Describes the last cell, if it was a number. */
    public final NumberScanner number = new NumberScanner();

    private final CellRules rules;
    private final boolean hasRules;
    private final Matcher missingMark = MISSING_MARK.matcher("");
    private final Matcher marked = MARKED.matcher("");
    private String mark = "";
    private String unit = "";

    public CellScanner(CellRules rules) {
        this.rules = rules;
        hasRules = rules.stripsMarks() || !rules.missingTexts().isEmpty();
    }

    public CellKind scan(Row row, int cell) {
        CellKind kind = number.scan(row, cell);
        if (!mark.isEmpty()) {
            mark = "";
            unit = "";
        }
        return kind == CellKind.MISSING || (kind == CellKind.NUMBER && !hasRules) ? kind : applyRules(kind, row, cell);
    }

    /** Returns the mark that made the last cell missing, or those stripped from its number; empty text if none. */
    public String mark() {
        return mark;
    }

    /** Returns the last number's currency or percent sign, or the letters that were stripped as its unit; or empty text. */
    public String unit() {
        return unit.isEmpty() ? number.unit() : unit;
    }

    /** Returns whether a cell is missing by the usual words and marks. */
    public static boolean isMissing(String text) {
        return isMissingMark(text) || new NumberScanner().scan(text) == CellKind.MISSING;
    }

    /** Returns whether the text is one of the usual marks for a missing value. */
    public static boolean isMissingMark(String text) {
        return MISSING_MARK.matcher(text).matches();
    }

    /** Returns whether the text is a date or a time, in one of the usual forms. */
    public static boolean isDate(String text) {
        return DATE.matcher(text).matches();
    }

    /** Returns whether the text is a whole number with a trailing minus. Such a cell is its own {@link #mark}. */
    public static boolean isBound(String text) {
        return BOUND.matcher(text).matches();
    }

    /** Returns whether a text is a number with a short suffix, such as 1.2k or 33.9 S, even if it cannot be read. */
    public static boolean hasSuffix(String text) {
        return text.length() <= MAX_MARKED_CHARS && SUFFIXED.matcher(text).matches() && !isDate(text);
    }

    /** Returns whether a text is a number with a mark or a suffix. */
    public static boolean isNearlyNumber(String text) {
        return isMarked(text) || hasSuffix(text);
    }

    /** Returns whether --strip-marks would make a number, or a missing value, of a cell that is text without it. */
    public static boolean isMarked(String text) {
        return unitIfMarked(text) != null;
    }

    /** Returns the {@link #unit} of such a cell, and null for any other. */
    public static @Nullable String unitIfMarked(String text) {
        CellScanner scanner = new CellScanner(new CellRules(Set.of(), MissingNumbers.NONE, true));
        return scanner.strip(text) == CellKind.TEXT ? null : scanner.unit();
    }

    private CellKind applyRules(CellKind scanned, Row row, int cell) {
        CellKind kind = scanned;
        if (kind == CellKind.TEXT || number.doubtful || number.isAccountingNegative()) {
            String text = row.text(cell);
            if (rules.missingTexts().contains(text.toLowerCase(Locale.ROOT))) {
                return CellKind.MISSING;
            }
            if (kind == CellKind.TEXT && missingMark.reset(text).matches()) {
                mark = text;
                return CellKind.MISSING;
            }
            if (rules.stripsMarks() && kind == CellKind.TEXT) {
                kind = strip(text);
            } else if (rules.stripsMarks() && isBound(text)) {
                mark = text;
                kind = number.scan(text.substring(0, text.length() - 1));
            }
        }
        // The value of a doubtful cell is known only when its column has been read.
        return kind == CellKind.NUMBER
                        && !number.doubtful
                        && rules.missingNumbers().contain(number.value)
                ? CellKind.MISSING
                : kind;
    }

    private CellKind strip(String text) {
        if (FLAGGED_MISSING.matcher(text).matches()) {
            mark = text;
            return CellKind.MISSING;
        }
        if (text.length() > MAX_MARKED_CHARS
                || !marked.reset(text).matches()
                || number.scan(marked.group("number")) != CellKind.NUMBER) {
            return CellKind.TEXT;
        }
        unit = Objects.requireNonNullElse(marked.group("unit"), "");
        mark = marked.group("before") + marked.group("after").strip();
        return CellKind.NUMBER;
    }
}
