package io.github.symdirect.cli.input.row;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.input.bytes.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The current row of a reader. It is reused, so that reading allocates nothing per cell. */
public final class Row {
    /** How a cell was stored. */
    public enum Form {
        BARE,
        QUOTED,
        /** The text of a typed number, which has a decimal point whatever the text cells around it have. */
        TYPED,
        /** A typed number that is held as a double. */
        BINARY
    }

    /** The cells lie end to end in {@link #chars}. Each has its bounds without padding, and its end with it. */
    private static final int START = 0;

    private static final int END = 1;
    private static final int RAW_END = 2;
    private static final int STRIDE = 3;

    private char[] chars = new char[256];
    private int[] cells = new int[16 * STRIDE];
    private Form[] forms = new Form[16];
    private double[] numbers = new double[16];
    private int size;
    private int filled;
    private int length;
    private long line;

    public void reset(long line) {
        this.line = line;
        size = 0;
        filled = 0;
        length = 0;
    }

    public void add(char[] source, int offset, int count, Form form) {
        if (count > chars.length - length || size == forms.length) {
            grow(count);
        }
        System.arraycopy(source, offset, chars, length, count);
        endCell(length + count, form);
    }

    /** Adds the ASCII bytes from {@code from} up to the next delimiter, line break or {@code to}, and returns where it stopped. */
    public int addAscii(byte[] source, int from, int to, char delimiter) {
        // With no call in it, the loop keeps its variables in registers.
        char[] target = chars;
        int shift = length - from;
        int limit = Math.min(to, target.length - shift);
        int at = from;
        for (; at < limit; at++) {
            char c = (char) source[at];
            if (c == delimiter || (c <= '\r' && (c == '\n' || c == '\r'))) {
                break;
            }
            target[at + shift] = c;
        }
        if ((at == limit && limit < to) || size == forms.length) {
            grow(at - from + 1);
            return addAscii(source, from, to, delimiter);
        }
        endCell(at + shift, Form.BARE);
        return at;
    }

    private void endCell(int rawEnd, Form form) {
        int start = length;
        int end = rawEnd;
        while (end > start && isSpace(chars[end - 1])) {
            end--;
        }
        while (start < end && isSpace(chars[start])) {
            start++;
        }
        cells[size * STRIDE + START] = start;
        cells[size * STRIDE + END] = end;
        cells[size * STRIDE + RAW_END] = rawEnd;
        length = rawEnd;
        // Storing a reference costs a write barrier, and a column's form seldom changes.
        if (forms[size] != form) {
            forms[size] = form;
        }
        size++;
        filled = start < end ? size : filled;
    }

    public void add(String text, Form form) {
        add(text.toCharArray(), 0, text.length(), form);
    }

    /** Adds a typed number; NaN is missing. */
    public void add(double number) {
        add(chars, 0, 0, Form.BINARY);
        numbers[size - 1] = number;
        filled = size;
    }

    /** Adds a cell that holds nothing. */
    public void addEmpty() {
        add(chars, 0, 0, Form.BARE);
    }

    /** Adds a cell that holds nothing but is not blank, so that its row counts. */
    public void addUnknown() {
        addEmpty();
        filled = size;
    }

    /** Returns the value of a {@link Form#BINARY} cell. */
    public double number(int cell) {
        return numbers[cell];
    }

    /** Adds a cell of another row. */
    public void add(Row other, int cell) {
        if (other.is(cell, Form.BINARY)) {
            add(other.numbers[cell]);
        } else {
            add(other.chars, other.start(cell), other.end(cell) - other.start(cell), other.forms[cell]);
        }
    }

    /** Returns the line, from 1, on which the row starts. */
    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** Returns the number of cells up to the last one that is not blank. */
    public int filled() {
        return filled;
    }

    public int nonBlank() {
        int count = 0;
        for (int cell = 0; cell < filled; cell++) {
            count += (start(cell) < end(cell) || forms[cell] == Form.BINARY) ? 1 : 0;
        }
        return count;
    }

    public char[] chars() {
        return chars;
    }

    /** Returns where a cell starts, after its leading spaces. A cell beyond the row is empty. */
    public int start(int cell) {
        return cell < size ? cells[cell * STRIDE + START] : 0;
    }

    /** Returns where a cell ends, before its trailing spaces. */
    public int end(int cell) {
        return cell < size ? cells[cell * STRIDE + END] : 0;
    }

    public boolean is(int cell, Form form) {
        return cell < size && forms[cell] == form;
    }

    /** Returns whether the format stored the cell as a number, so that it shows nothing of how numbers are written. */
    public boolean isTyped(int cell) {
        return is(cell, Form.TYPED) || is(cell, Form.BINARY);
    }

    /** Returns a cell without the spaces around it. */
    public String text(int cell) {
        int start = start(cell);
        return is(cell, Form.BINARY) ? Numbers.exact(numbers[cell]) : new String(chars, start, end(cell) - start);
    }

    public List<String> texts() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** Returns a cell as it was written. */
    public String rawText(int cell) {
        if (cell >= size || forms[cell] == Form.BINARY) {
            return text(cell);
        }
        return new String(chars, rawStart(cell), rawEnd(cell) - rawStart(cell));
    }

    /** Returns where a cell of the row starts, with its leading spaces. */
    public int rawStart(int cell) {
        return cell == 0 ? 0 : rawEnd(cell - 1);
    }

    public int rawEnd(int cell) {
        return cells[cell * STRIDE + RAW_END];
    }

    /** Returns whether a cell is that text, but for the spaces around it. */
    public boolean holds(int cell, String text) {
        int start = start(cell);
        if (end(cell) - start != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (chars[start + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns whether the row is a drawn line, such as ----+----. A lone --- is not: it marks a missing value.
     *
     * @param isMarkdown whether a single dash in each cell will do
     */
    public boolean isRule(boolean isMarkdown) {
        int longest = 0;
        for (int cell = 0; cell < filled; cell++) {
            for (int i = start(cell); i < end(cell); i++) {
                if (!isRuleCharacter(chars[i])) {
                    return false;
                }
            }
            if (forms[cell] == Form.BINARY) {
                return false;
            }
            int count = end(cell) - start(cell);
            if (count > 1 && (chars[start(cell)] == ':' || chars[end(cell) - 1] == ':')) {
                count += 2; // Markdown's alignment, as in :-
            }
            longest = Math.max(longest, count);
        }
        return longest >= (isMarkdown ? 1 : filled > 1 ? 3 : 4);
    }

    private void grow(int count) {
        if (count > chars.length - length) {
            chars = Arrays.copyOf(chars, (int) Math.min(Limits.VALUES, 2L * (length + (long) count)));
        }
        if (size == forms.length) {
            forms = Arrays.copyOf(forms, 2 * size);
            numbers = Arrays.copyOf(numbers, 2 * size);
            cells = Arrays.copyOf(cells, 2 * size * STRIDE);
        }
    }

    private static boolean isRuleCharacter(char c) {
        return switch (c) {
            case '-', '=', '_', '+', '|', ':', ' ' -> true;
            default -> c >= '\u2500' && c <= '\u257F'; // Unicode's box drawing
        };
    }

    /** Also takes in control characters, no-break spaces and the invisible marks of right-to-left text. */
    public static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
