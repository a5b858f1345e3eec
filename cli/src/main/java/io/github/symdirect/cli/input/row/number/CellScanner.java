package io.github.symdirect.cli.input.row.number;

import io.github.symdirect.cli.input.row.Row;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what a cell holds, after the usual marks for a missing value and the user's {@link CellRules}. One thread may use it. */
public final class CellScanner {
    private static final Pattern MISSING_MARK =
            Pattern.compile("(?i)\\.+|[-\u2010-\u2015\u2212]+|\\*+|[:?\u2026]|n\\.a\\.?|\\\\N|none|\\((x|na)\\)");
    /** A footnote's sign, a note in brackets or a flag of up to three letters. */
    private static final String MARK =
            "(?:[*#+!?^\u2020\u2021\u00a7\u00b9\u00b2\u00b3\u2070-\u207F\u2212\u2013-]|\\([^()]{1,20}\\)|\\[[^\\[\\]]{1,20}]|\\p{L}{1,3}+(?!\\p{L})\\.?)";

    private static final Pattern MARKED = Pattern.compile(
            "(\\*\\*|[<>~*\u2264\u2265\u2248]=?|\\(\\p{L}\\))?\\h*(.*?[\\d%\\p{Sc}]|[:.]+)((?:\\h*" + MARK + "){0,4})");
    /** The flags of statistics offices, such as p for provisional. Any other letters after a number are its unit. */
    private static final Pattern FLAGS = Pattern.compile("\\h+(?!cr|d[br]|bn|pc)[bcdefnpruz]{1,3}|\\h*[AEPR]");

    /** Thousands, millions and more, debit and credit, south and west; in brackets too. */
    private static final Pattern CHANGES_VALUE =
            Pattern.compile("(?iu)(?<!\\p{L})([kmbtgswdc]|mm|[mbt]l?n|mio|mrd|[mb]il|tsd"
                    + "|[cd]r|db|neg|thousands?|[mb]illions?|debit|credit)(?!\\p{L})|'?000s?\\b");

    /** Statistics offices write "2,500-" for "2,500 or less". With cents or a currency, the sign is a minus. */
    private static final Pattern BOUND = Pattern.compile("\\d+(?:[,.\\h]\\d{3})*\\h*[\\u2212\\u2013-]");

    private static final Pattern MINUS = Pattern.compile("^\\h*[\\u2212\\u2013-]|[\\u2212\\u2013-]$");
    private static final Pattern WORD = Pattern.compile("\\h*\\p{L}+(?![^(\\[]*[)\\]])");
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

    /** Returns whether --strip-marks would make a number, or a missing value, of a cell that is text without it. */
    public static boolean isMarked(String text) {
        return new CellScanner(new CellRules(Set.of(), MissingNumbers.NONE, true)).strip(text) != CellKind.TEXT;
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
            if (rules.stripsMarks() && (kind == CellKind.TEXT || (number.isAccountingNegative() && isBound(text)))) {
                kind = strip(text);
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
        if (text.length() > MAX_MARKED_CHARS || !marked.reset(text).matches()) {
            return CellKind.TEXT;
        }
        String core = marked.group(2);
        if (missingMark.reset(core).matches()) {
            mark = text;
            return CellKind.MISSING;
        }
        String suffix = marked.group(3);
        Matcher word = WORD.matcher(suffix);
        boolean hasWord = word.find();
        boolean isFlag = hasWord && FLAGS.matcher(word.group()).matches();
        String unflagged = isFlag ? suffix.substring(word.end()) : suffix;
        // A raised digit after 10 is a power, and a letter in brackets a footnote.
        if ((core.endsWith("10") && suffix.matches("[\u00b9\u00b2\u00b3\u2070-\u207F].*"))
                || (MINUS.matcher(suffix).find() && !isBound(text))
                || CHANGES_VALUE
                        .matcher(unflagged.replaceAll("[(\\[][a-j][)\\]]", ""))
                        .find()) {
            return CellKind.TEXT;
        }
        CellKind kind = number.scan(core);
        if (kind == CellKind.NUMBER
                && isFlag
                && word.group().strip().equals("b")
                && !number.unit().isEmpty()
                && !Units.isPercent(number.unit())) {
            return CellKind.TEXT; // After money it means billions, and not a break in a series.
        }
        if (kind == CellKind.NUMBER) {
            unit = (hasWord && !isFlag) ? word.group().strip() : "";
            mark = isBound(text)
                    ? text
                    : Objects.requireNonNullElse(marked.group(1), "")
                            + marked.group(3).strip();
        }
        return kind;
    }
}
