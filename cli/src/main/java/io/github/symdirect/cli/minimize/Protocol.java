package io.github.symdirect.cli.minimize;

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
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What is said to an outside program and what it may say back: one line of coordinates, one line with a value. */
final class Protocol {
    /** Room for the exact decimal expansion of any double. */
    static final int MAX_ANSWER_BYTES = 4096;

    private static final int QUOTED_CHARACTERS = 80;
    /** Narrower than {@link Double#parseDouble}, which takes "1f"; wider by Fortran's exponent letter. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ed][+-]?\\d++)?");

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

    /** Sends a point and waits for its value. Any failure but a {@link Violation} means that a pipe was closed. */
    static double exchange(String point, OutputStream toProgram, InputStream fromProgram) throws IOException {
        refuseUnaskedOutput(fromProgram);
        toProgram.write((point + "\n").getBytes(US_ASCII));
        toProgram.flush();
        double value = parse(readLine(fromProgram));
        refuseUnaskedOutput(fromProgram);
        return value;
    }

    /** Returns the line that stands for a point; it reads back as the same doubles. */
    static String line(double[] point) {
        return Arrays.stream(point).mapToObj(Numbers::exact).collect(Collectors.joining(" "));
    }

    static double parse(String answer) throws Violation {
        String word = answer.strip().toLowerCase(Locale.ROOT);
        if (NUMBER.matcher(word).matches()) {
            return Double.parseDouble(word.replace('d', 'e'));
        } else if (NAN.matcher(word).matches()) {
            return Double.NaN;
        } else if (INFINITY.matcher(word).matches()) {
            return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        throw new Violation("answered " + quote(answer) + " instead of one number or nan");
    }

    /** A surplus line would be taken for the next point's value, and every later value would be wrong. */
    private static void refuseUnaskedOutput(InputStream fromProgram) throws IOException {
        int waiting = Math.min(fromProgram.available(), MAX_ANSWER_BYTES);
        if (waiting > 0) {
            throw new Violation("printed " + quote(new String(fromProgram.readNBytes(waiting), UTF_8))
                    + " unasked: it must print one line for each point, and anything else on standard error");
        }
    }

    private static String readLine(InputStream fromProgram) throws IOException {
        var line = new ByteArrayOutputStream();
        for (int next = fromProgram.read(); next != '\n'; next = fromProgram.read()) {
            if (next < 0) {
                throw new EOFException();
            } else if (line.size() == MAX_ANSWER_BYTES) {
                throw new Violation("answered with a line of more than " + MAX_ANSWER_BYTES + " bytes, "
                        + quote(line.toString(UTF_8)));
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
