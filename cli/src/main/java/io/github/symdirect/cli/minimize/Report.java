package io.github.symdirect.cli.minimize;

import io.github.symdirect.Result;
import io.github.symdirect.StopReason;
import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A result as it is printed. {@code bounded} says that a Lipschitz constant was given. */
record Report(Result result, StopReason stop, boolean bounded, OptionalDouble seconds) {
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (stop == StopReason.MEMORY_LIMIT) {
            warnings.add("the search stopped because its boxes fill their share of the Java heap;"
                    + " raise it, as in JAVA_OPTS=-Xmx8g, to go further");
        }
        if (result.value() == Double.NEGATIVE_INFINITY) {
            warnings.add("f is -inf at x; if it is undefined there, answer nan instead");
        }
        if (bounded && result.lowerBound().isEmpty()) {
            warnings.add("no lower bound is proven: that needs f to be defined everywhere, and to change no faster"
                    + " than --lipschitz allows");
        }
        return warnings;
    }

    String json() {
        Map<String, Object> boxes = new LinkedHashMap<>();
        boxes.put("inside", result.boxesInside());
        boxes.put("partial", result.boxesPartial());
        boxes.put("outside", result.boxesOutside());
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("x", result.x());
        keys.put("f", result.value());
        keys.put("evaluations", result.evaluations());
        keys.put("iterations", result.iterations());
        keys.put("stop", stop.toString());
        keys.put("boxes", boxes);
        if (bounded) {
            keys.put("lowerBound", result.lowerBound().orElse(Double.NaN));
        }
        seconds.ifPresent(solve -> keys.put("seconds", Map.of("solve", solve)));
        return Json.line(keys) + "\n";
    }

    String text() {
        StringBuilder text = new StringBuilder()
                .append(row("x", Protocol.line(result.x())))
                .append(row("f", Numbers.exact(result.value())));
        result.lowerBound().ifPresent(bound -> text.append(row("lower bound", Numbers.exact(bound))));
        text.append(row("evaluations", result.evaluations()))
                .append(row("iterations", result.iterations()))
                .append(row("stop", stop))
                .append(row(
                        "boxes",
                        result.boxesInside() + " inside, " + result.boxesPartial() + " partial, "
                                + result.boxesOutside() + " outside"));
        seconds.ifPresent(solve -> text.append(row("seconds", Numbers.rounded(solve, 3))));
        return text.toString();
    }

    private static String row(String name, Object value) {
        return String.format("%-12s %s", name, value) + "\n";
    }
}
