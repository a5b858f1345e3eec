package io.github.symdirect.cli.common;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a positive time such as 500ms, 30s, 1.5h or 1h30m. A bare number counts seconds. */
public final class DurationConverter implements ITypeConverter<Duration> {
    private static final Pattern PART = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *(ms|min|[smhd]|$) *");

    @Override
    public Duration convert(String text) {
        String rest = text.strip().toLowerCase(Locale.ROOT);
        double seconds = 0;
        for (Matcher part = PART.matcher(rest); part.lookingAt(); part.reset(rest)) {
            if (part.group(2).isEmpty() && seconds > 0) {
                break;
            }
            seconds += Double.parseDouble(part.group(1)) * secondsPer(part.group(2));
            rest = rest.substring(part.end());
        }
        if (!rest.isEmpty() || seconds == 0) {
            throw new TypeConversionException("'" + text + "' is not a positive time such as 500ms, 30s, 5m or 2h");
        }
        return Duration.ofNanos(Math.max(1, Math.round(seconds * 1e9)));
    }

    private static double secondsPer(String unit) {
        return switch (unit) {
            case "ms" -> 1e-3;
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            default -> 1;
        };
    }
}
