package io.github.symdirect.cli.input.format.workbook;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A workbook stores a date as a number of days, and only the cell's format shows that it is one. */
final class Dates {
    /** What a number format holds besides its placeholders: quoted text, escapes, colours and conditions. */
    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");

    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)[ymdhs]");

    private Dates() {}

    /** {@code code} is null for a built-in format. ECMA-376 lists those in part 1, 18.8.30, with the East Asian ones. */
    static boolean isDateFormat(int id, @Nullable String code) {
        if (code == null) {
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        }
        return PLACEHOLDER.matcher(FORMAT_LITERALS.matcher(code).replaceAll("")).find();
    }

    /** Returns ISO text. The 1900 system has a 29 February 1900, which shifts the days after it. */
    static String text(double days, boolean countsFrom1904) {
        LocalDate zero = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plusSeconds(Math.round(Math.max(-1e7, Math.min(days, 1e7)) * 86_400));
        return days >= 0 && days < 1 ? time.toLocalTime().toString() : text(time);
    }

    /** Returns a date that was stored as ISO text in the same form. */
    static String text(String iso) {
        try {
            return text(LocalDateTime.parse(iso.endsWith("Z") ? iso.substring(0, iso.length() - 1) : iso));
        } catch (DateTimeParseException e) {
            return iso; // A date alone, or a time alone.
        }
    }

    private static String text(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
