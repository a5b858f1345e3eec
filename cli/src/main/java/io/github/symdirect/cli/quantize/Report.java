package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.Terminal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Prints a line for each quantised tensor as it ends, and one for all of them. */
final class Report {
    private static final int DIGITS = 4;
    private static final int MAX_NAME_WIDTH = 160;

    private final Terminal terminal;
    private final Plan plan;
    private final boolean asJson;
    private final String lineFormat;
    private long values;
    private double bits;
    private Errors errors = Errors.NONE;

    Report(Terminal terminal, Plan plan, boolean asJson) {
        this.terminal = terminal;
        this.plan = plan;
        this.asJson = asJson;
        int longest = plan.chosen().stream().mapToInt(String::length).reduce("tensor".length(), Math::max);
        lineFormat = "%-" + Math.min(longest, MAX_NAME_WIDTH) + "s  %12s  %7s  %14s  %13s";
    }

    void add(String name, Errors ofTensor) {
        if (values == 0 && !asJson) {
            printRow("tensor", "values", "bits", "relative error", "evenly spaced");
        }
        Layout layout = plan.layout(name);
        double floats = (double) layout.codebooks * plan.scheme.k + (double) layout.rows * layout.groupsInRow;
        double packed = (double) layout.size() * plan.scheme.codeBits() + Float.SIZE * floats;
        print(name, new LinkedHashMap<>(Map.of("tensor", name)), layout.size(), packed, ofTensor);
        values += layout.size();
        bits += packed;
        errors = errors.plus(ofTensor);
    }

    void printTotal() {
        print("total", new LinkedHashMap<>(Map.of("total", true)), values, bits, errors);
    }

    private void print(String title, Map<String, Object> json, long count, double packed, Errors sums) {
        if (asJson) {
            json.put("n", count);
            json.put("bitsPerValue", packed / count);
            json.put("relativeError", sums.relative());
            json.put("uniformError", sums.relativeUniform());
            terminal.result(Json.line(json));
        } else {
            printRow(
                    Terminal.printable(title),
                    count,
                    Numbers.rounded(packed / count, DIGITS),
                    Numbers.rounded(sums.relative(), DIGITS),
                    Numbers.rounded(sums.relativeUniform(), DIGITS));
        }
    }

    private void printRow(Object... cells) {
        terminal.result(String.format(Locale.ROOT, lineFormat, cells));
    }
}
