package io.github.symdirect.cli.minimize.objective;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.cli.common.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What is said to an outside program and what it may say back: one line of coordinates, one line with f and any constraint values. */
public final class Protocol {
    /** Room for the exact decimal expansion of any double. */
    static final int MAX_ANSWER_BYTES = 4096;

    private static final int QUOTED_CHARACTERS = 80;
    /** Narrower than {@link Double#parseDouble}, which takes "1f"; wider by Fortran's exponent letter. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ed][+-]?\\d++)?");

    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern NAN = Pattern.compile("[+-]?nan(\\(\\w*\\))?");
    private static final Pattern INFINITY = Pattern.compile("[+-]?inf(inity)?");

    /** The program said something that is no answer. The message completes the sentence "the program ...". */
    static final class Violation extends IOException {
        private static final long serialVersionUID = 1;

        Violation(String message) {
            super(message);
        }
    }

    private Protocol() {}

    /** Sends a point and waits for its values. Any failure but a {@link Violation} means that a pipe was closed. */
    static double[] exchange(String point, int constraints, OutputStream toProgram, InputStream fromProgram)
            throws IOException {
        refuseUnaskedOutput(fromProgram);
        toProgram.write((point + "\n").getBytes(US_ASCII));
        toProgram.flush();
        double[] values = parse(readLine(fromProgram, (1L + constraints) * MAX_ANSWER_BYTES), constraints);
        refuseUnaskedOutput(fromProgram);
        return values;
    }

    /** Returns the line that stands for a point; it reads back as the same doubles. */
    public static String line(double[] point) {
        return Arrays.stream(point).mapToObj(Numbers::exact).collect(Collectors.joining(" "));
    }

    /** Reads a number as programming languages print it, nan and inf included. */
    public static OptionalDouble number(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (NUMBER.matcher(word).matches()) {
            return OptionalDouble.of(Double.parseDouble(word.replace('d', 'e')));
        } else if (NAN.matcher(word).matches()) {
            return OptionalDouble.of(Double.NaN);
        } else if (INFINITY.matcher(word).matches()) {
            return OptionalDouble.of(word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        return OptionalDouble.empty();
    }

    /** Returns f and then the constraint values. A lone nan stands for all of them. */
    static double[] parse(String answer, int constraints) throws Violation {
        String[] words = SPACES.split(answer.strip(), -1);
        double[] values = Arrays.stream(words)
                .flatMapToDouble(word -> number(word).stream())
                .toArray();
        boolean allNumbers = values.length == words.length;
        if (allNumbers && values.length == 1 + constraints) {
            return values;
        } else if (allNumbers && values.length == 1 && Double.isNaN(values[0])) {
            double[] undefined = new double[1 + constraints];
            Arrays.fill(undefined, Double.NaN);
            return undefined;
        }
        String expected = constraints == 0
                ? "one number or nan"
                : (1 + constraints) + " numbers, f and the values of --constraints " + constraints;
        String count = constraints == 0
                ? "; if constraint values follow f, give --constraints " + (values.length - 1)
                : "; it gave " + values.length;
        throw new Violation("answered " + quote(answer) + " instead of " + expected + (allNumbers ? count : ""));
    }

    /** A surplus line would be taken for the next point's value, and every later value would be wrong. */
    private static void refuseUnaskedOutput(InputStream fromProgram) throws IOException {
        int waiting = Math.min(fromProgram.available(), MAX_ANSWER_BYTES);
        if (waiting > 0) {
            throw new Violation("printed " + quote(new String(fromProgram.readNBytes(waiting), UTF_8))
                    + " unasked: it must print one line for each point, and anything else on standard error");
        }
    }

    private static String readLine(InputStream fromProgram, long mostBytes) throws IOException {
        var line = new ByteArrayOutputStream();
        for (int next = fromProgram.read(); next != '\n'; next = fromProgram.read()) {
            if (next < 0) {
                throw new EOFException();
            } else if (line.size() == mostBytes) {
                throw new Violation(
                        "answered with a line of more than " + mostBytes + " bytes, " + quote(line.toString(UTF_8)));
            }
            line.write(next);
        }
        return line.toString(UTF_8);
    }

    private static String quote(String text) {
        String shown = text.strip().replaceAll("\\R", " | ");
        return '"' + (shown.length() > QUOTED_CHARACTERS ? shown.substring(0, QUOTED_CHARACTERS) + "..." : shown) + '"';
    }
}
