package io.github.symdirect.cli.input.row.number;

import java.util.Set;
import java.util.regex.Pattern;

/** The percent and currency signs that may stand beside a number. */
public final class Units {
    private static final Set<String> PERCENT = Set.of("%", "\u066A", "\uFF05");
    private static final Pattern CURRENCY_SIGN = Pattern.compile("[A-Z]{0,3}\\p{Sc}[A-Z]{0,2}");
    private static final Set<String> CURRENCY_WORDS = Set.of(
            "kr", "kr.", "zł", "Kč", "Ft", "lei", "Fr.", "Rs", "Rs.", "Rp", "RM", "руб.", "грн", "лв.", "円", "元");
    /** Current and widely used codes only: many others, such as ALL, TOP and PEN, also start product codes. */
    private static final Set<String> CURRENCY_CODES = Set.of(
            "USD", "EUR", "GBP", "JPY", "CNY", "CHF", "CAD", "AUD", "NZD", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF",
            "RON", "RUB", "UAH", "TRY", "INR", "BRL", "MXN", "ZAR", "KRW", "SGD", "HKD", "AED", "SAR", "ILS", "IDR");

    private Units() {}

    public static boolean isUnit(String text) {
        return isPercent(text)
                || CURRENCY_WORDS.contains(text)
                || CURRENCY_CODES.contains(text)
                || CURRENCY_SIGN.matcher(text).matches();
    }

    public static boolean isPercent(String unit) {
        return PERCENT.contains(unit);
    }
}
