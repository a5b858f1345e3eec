package io.github.symdirect.cli.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.cli.input.row.Row;
import io.github.symdirect.cli.input.row.number.CellKind;
import io.github.symdirect.cli.input.row.number.NumberScanner;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Collects lines of CSV as UTF-8, straight from a row's characters. Each cell ends in a comma until its line ends. */
final class CsvBuffer {
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
    /** The codes below 64 that call for quotes. A spreadsheet set to ; or tab must not find a formula inside a cell. */
    private static final long NEED_QUOTES = 1L << ',' | 1L << '"' | 1L << '\n' | 1L << '\r' | 1L << ';' | 1L << '\t';

    private final NumberScanner scanner = new NumberScanner();
    private byte[] bytes;
    private int length;

    /** Writes over {@code space}, for as long as that is enough. */
    CsvBuffer(byte[] space) {
        bytes = space;
    }

    /** Adds a cell as it was written. A leading apostrophe keeps a spreadsheet from running it as a formula. */
    void add(Row row, int cell) {
        if (cell >= row.size() || row.is(cell, Row.Form.BINARY)) {
            addPlain(row.rawText(cell));
            return;
        }
        char[] chars = row.chars();
        int start = row.rawStart(cell);
        int end = row.rawEnd(cell);
        boolean isFormula = isFormula(row, cell);
        // Some readers take a line that starts with # for a comment.
        boolean startsComment = cell == 0 && start < end && chars[start] == '#';
        if (isFormula || startsComment || !addIfPlain(chars, start, end)) {
            addEscaped((isFormula ? "'" : "") + row.rawText(cell), startsComment);
        }
    }

    /** Adds ASCII text that needs no quotes. */
    void addPlain(String text) {
        reserve(text.length() + 1);
        for (int i = 0; i < text.length(); i++) {
            bytes[length + i] = (byte) text.charAt(i);
        }
        length += text.length();
        bytes[length++] = ',';
    }

    /** Adds a number from 0 up, or an empty cell for -1. */
    void addIndex(int index) {
        int digits = index < 0 ? 0 : 1;
        for (int rest = index; rest >= 10; rest /= 10) {
            digits++;
        }
        reserve(digits + 1);
        for (int at = length + digits - 1, rest = index; at >= length; at--, rest /= 10) {
            bytes[at] = (byte) ('0' + rest % 10);
        }
        length += digits;
        bytes[length++] = ',';
    }

    void endLine() {
        bytes[length - 1] = '\n';
    }

    /** Writes what has been collected, and returns the space for another buffer to use. */
    byte[] writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, length);
        return bytes;
    }

    private boolean isFormula(Row row, int cell) {
        int start = row.start(cell);
        if (row.rawEnd(cell) - start < 2) {
            return false;
        }
        char first = row.chars()[start];
        return (first < '0' || first > '9')
                && FORMULA_STARTS.indexOf(first) >= 0
                && scanner.scan(row, cell) != CellKind.NUMBER;
    }

    private boolean addIfPlain(char[] chars, int start, int end) {
        reserve(end - start + 1);
        byte[] target = bytes;
        int shift = length - start;
        for (int i = start; i < end; i++) {
            char c = chars[i];
            if (c >= 0x80 || needsQuotes(c)) {
                return false;
            }
            target[i + shift] = (byte) c;
        }
        length += end - start;
        target[length++] = ',';
        return true;
    }

    private void addEscaped(String text, boolean mustQuote) {
        boolean quotes = mustQuote;
        for (int i = 0; i < text.length() && !quotes; i++) {
            quotes = needsQuotes(text.charAt(i));
        }
        byte[] encoded = (quotes ? '"' + text.replace("\"", "\"\"") + '"' : text).getBytes(UTF_8);
        reserve(encoded.length + 1);
        System.arraycopy(encoded, 0, bytes, length, encoded.length);
        length += encoded.length;
        bytes[length++] = ',';
    }

    private static boolean needsQuotes(char c) {
        return c < Long.SIZE && (NEED_QUOTES >>> c & 1) != 0;
    }

    void reserve(int count) {
        if (count > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, Math.addExact(length, Math.max(count, length / 2)));
        }
    }
}
