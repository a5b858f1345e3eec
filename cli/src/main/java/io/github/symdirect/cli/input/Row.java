package io.github.symdirect.cli.input;

import java.util.Arrays;

/** The current row of a reader. It is reused, so that reading allocates nothing per cell. */
final class Row {
    /** How a cell was stored. */
    enum Form {
        BARE,
        QUOTED,
        /** A workbook's number, which has a decimal point whatever the text cells around it have. */
        TYPED
    }

    /** The cells' characters, end to end; cell i lies from {@code bounds[i]} to {@code bounds[i + 1]}. */
    private char[] chars = new char[256];

    private int[] bounds = new int[17];
    private Form[] forms = new Form[17];
    private int size;
    private long line;

    void reset(long line) {
        this.line = line;
        size = 0;
    }

    void add(char[] source, int offset, int length, Form form) {
        int start = bounds[size];
        if (length > chars.length - start) {
            chars = Arrays.copyOf(chars, (int) Math.min(Limits.VALUES, 2L * start + length));
        }
        if (size + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
            forms = Arrays.copyOf(forms, bounds.length);
        }
        System.arraycopy(source, offset, chars, start, length);
        forms[size] = form;
        bounds[++size] = start + length;
    }

    void add(String text, Form form) {
        add(text.toCharArray(), 0, text.length(), form);
    }

    /** Makes this row one cell of another. */
    void setTo(Row other, int cell) {
        reset(other.line);
        add(other.chars, other.start(cell), other.end(cell) - other.start(cell), Form.BARE);
        forms[0] = other.forms[cell];
    }

    /** Returns the line, from 1, on which the row starts. */
    long line() {
        return line;
    }

    int size() {
        return size;
    }

    /** Returns the number of cells up to the last one that is not blank. */
    int filled() {
        int filled = size;
        while (filled > 0 && start(filled - 1) == end(filled - 1)) {
            filled--;
        }
        return filled;
    }

    char[] chars() {
        return chars;
    }

    /** Returns where a cell starts, after its leading spaces. A cell beyond the row is empty. */
    int start(int cell) {
        int start = bounds[Math.min(cell, size)];
        for (int end = end(cell); start < end && isSpace(chars[start]); ) {
            start++;
        }
        return Math.min(start, end(cell));
    }

    /** Returns where a cell ends, before its trailing spaces. */
    int end(int cell) {
        if (cell >= size) {
            return bounds[size];
        }
        int end = bounds[cell + 1];
        while (end > bounds[cell] && isSpace(chars[end - 1])) {
            end--;
        }
        return end;
    }

    boolean is(int cell, Form form) {
        return cell < size && forms[cell] == form;
    }

    /** Returns a cell without the spaces around it. */
    String text(int cell) {
        int start = start(cell);
        return new String(chars, start, end(cell) - start);
    }

    /** Returns a cell as it was written. */
    String rawText(int cell) {
        return cell < size ? new String(chars, bounds[cell], bounds[cell + 1] - bounds[cell]) : "";
    }

    /** Also takes in control characters, no-break spaces and the invisible marks of right-to-left text. */
    static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
