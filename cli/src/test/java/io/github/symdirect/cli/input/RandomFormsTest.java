package io.github.symdirect.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** One table, written in random combinations of the forms that people's files have, gives the same numbers. */
class RandomFormsTest {
    private static final double[] VALUES = {1234.5, -7.25, Double.NaN, 1000, 0.125, 2_500_000, 12, -4321, 1.234};

    @Test
    void readsTheSameNumbersBack() throws IOException {
        Locale usual = Locale.getDefault();
        try {
            for (int seed = 0; seed < 400; seed++) {
                Form form = new Form(seed);
                Locale.setDefault(Locale.forLanguageTag(form.pick("en-US", "de-DE", "tr-TR", "ar-EG")));
                String text = form.text();
                byte[] bytes = form.encode(text);
                String[] args = form.hasHeader && form.flip() ? new String[] {"--column", "HÖHE"} : new String[0];
                try {
                    Reading.of(bytes, args).assertValues(VALUES);
                } catch (RuntimeException | AssertionError e) {
                    throw new AssertionError("seed " + seed + " " + List.of(args) + ":\n" + text, e);
                }
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void readsNumbersAsLocalesPrintThem() {
        for (String tag : "en de de-CH de-AT fr sv es en-IN ar-EG fa he bn my ru ja".split(" ")) {
            Locale locale = Locale.forLanguageTag(tag);
            NumberFormat format = NumberFormat.getNumberInstance(locale);
            String text = DoubleStream.of(1_234_567.25, -0.5, 12_345)
                    .mapToObj(format::format)
                    .collect(Collectors.joining("\n", "x\n", "\n"));
            assertArrayEquals(
                    new double[] {1_234_567.25, -0.5, 12_345},
                    Reading.of(text).data().values(),
                    locale + text);
        }
    }

    private static final class Form {
        final SplittableRandom random;
        final boolean hasHeader;
        final String delimiter;
        final boolean isWindows;
        final boolean hasNames;
        final boolean quotesAll;
        final String decimal;
        final String grouping;
        final String unit;
        final String minus;

        Form(int seed) {
            random = new SplittableRandom(seed);
            hasHeader = random.nextInt(4) > 0;
            delimiter = pick(",", ";", "\t", "|", " ", "   ");
            isWindows = random.nextInt(4) == 0;
            hasNames = random.nextInt(4) > 0;
            quotesAll = random.nextInt(4) == 0;
            decimal = pick(".", ",");
            grouping = pick("", "", decimal.equals(".") ? "," : ".", "\u00a0", "'", " ");
            unit = pick("#", "#", "$#", "# €", "#%");
            minus = isWindows ? "-" : pick("-", "\u2212");
        }

        String text() {
            List<String> lines = new ArrayList<>();
            if (!delimiter.isBlank() && random.nextInt(5) == 0) {
                lines.add("sep=" + delimiter);
            }
            lines.addAll(pick(List.of(), List.of("# exported; by \"us, today"), List.of("Heights of the hills", "")));
            boolean hasRowNames = hasHeader && random.nextInt(5) == 0;
            String trailer = hasRowNames ? "" : pick("", "", delimiter);
            if (hasHeader) {
                lines.add(row("name", pick("Höhe", "höhe", " Höhe ")) + trailer);
            }
            for (int i = 0; i < VALUES.length; i++) {
                String rowName = hasRowNames ? "\"" + (i + 1) + "\"" + delimiter : "";
                lines.add(rowName
                        + row(pick("Zoë", "a, b", "say \"hi\"", "x;y|z", "two\nlines"), number(VALUES[i]))
                        + trailer);
                if (hasNames && random.nextInt(8) == 0) {
                    lines.add(pick("", "  ", delimiter));
                }
            }
            String end = pick("\n", "\r\n", "\r");
            return String.join(end, lines) + pick("", end, end + end);
        }

        byte[] encode(String text) throws IOException {
            byte[] bytes = isWindows
                    ? text.getBytes(Charset.forName("windows-1252"))
                    : (pick("", "\uFEFF") + text).getBytes(pick(UTF_8, UTF_8, UTF_16LE, UTF_16BE));
            return random.nextInt(4) == 0 ? Reading.gzip(bytes) : bytes;
        }

        String row(String name, String value) {
            return (hasNames ? cell(name) + delimiter : "") + cell(value);
        }

        String cell(String text) {
            boolean quoted = quotesAll
                    || text.isEmpty()
                    || text.contains(delimiter.substring(0, 1))
                    || text.matches("(?s).*[\"\n].*");
            return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
        }

        String number(double value) {
            if (Double.isNaN(value)) {
                return pick("", "NA", "NaN", "null", "#N/A");
            }
            String digits = value == 1000 && flip()
                    ? "1E+03"
                    : String.format(Locale.ROOT, "%,.3f", Math.abs(value)).replaceAll("\\.?0*$", "");
            return (value < 0 ? minus : "")
                    + unit.replace(
                            "#", digits.replace(",", "_").replace(".", decimal).replace("_", grouping));
        }

        boolean flip() {
            return random.nextBoolean();
        }

        @SafeVarargs
        final <T> T pick(T... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
