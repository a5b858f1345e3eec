package io.github.symdirect.bench.common;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints a report as Markdown, each row as soon as it is measured. */
public record Markdown(PrintWriter out) {
    /** Returns three significant digits, or all those before the point. */
    public static String number(double value) {
        if (Double.isNaN(value)) {
            return "n/a";
        }
        if (Math.abs(value) >= 1000 || !Double.isFinite(value)) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    public void paragraph(String text) {
        out.println();
        out.println(text);
        out.flush();
    }

    public void heading(String title) {
        paragraph("## " + title);
    }

    public void table(List<String> columns) {
        out.println();
        row(columns);
        row(Collections.nCopies(columns.size(), "---"));
    }

    public void row(List<String> cells) {
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }
}
