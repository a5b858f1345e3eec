package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.Delimiter;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Cuts UTF-8 text into chunks of whole lines. It looks only at the bytes just before a cut, so it cannot be sure that
 * the cut lies outside quotes; {@link ChunkScan} checks that.
 */
final class ChunkCutter {
    /** A chunk and its numbers stay in a core's cache, and below the size that a collector treats as huge. */
    static final int CHUNK_BYTES = 1 << 18;

    private static final int LOOK_BACK_BYTES = 1 << 12;
    private static final int MAX_LINE_BYTES = 1 << 29;

    private final InputStream in;
    private final char delimiter;
    private byte[] rest = new byte[0];
    private final Deque<byte[]> spare = new ArrayDeque<>();
    private boolean ended;

    ChunkCutter(InputStream in, Delimiter delimiter) {
        this.in = in;
        this.delimiter = delimiter.symbol();
    }

    /** Returns the next {@code count} chunks, or fewer at the end. */
    List<TextChunk> next(int count) throws IOException {
        List<TextChunk> chunks = new ArrayList<>();
        while (!ended && chunks.size() < count) {
            if (rest.length >= MAX_LINE_BYTES) {
                throw new IllegalArgumentException("a line is longer than the limit of " + (MAX_LINE_BYTES >> 20)
                        + " MB; write one value on each line");
            }
            checkCells();
            int size = Math.max(CHUNK_BYTES, 2 * rest.length);
            byte[] bytes = size == CHUNK_BYTES && !spare.isEmpty() ? spare.pop() : new byte[size];
            System.arraycopy(rest, 0, bytes, 0, rest.length);
            int length = rest.length + in.readNBytes(bytes, rest.length, bytes.length - rest.length);
            ended = length < bytes.length;
            int cut = ended ? length : cut(bytes);
            rest = Arrays.copyOfRange(bytes, cut, length);
            if (cut > 0) {
                chunks.add(new TextChunk(bytes, 0, cut));
            }
        }
        return chunks;
    }

    /** Takes back chunks that have been read. Fresh memory for the whole file costs as much as reading it. */
    void recycle(List<TextChunk> chunks) {
        chunks.stream()
                .map(TextChunk::array)
                .filter(bytes -> bytes.length == CHUNK_BYTES)
                .forEach(spare::push);
    }

    /** Blank lines and rules go with the row below them, which has to know that it follows a gap. */
    private int cut(byte[] bytes) {
        int last = lineStart(bytes, bytes.length - 1);
        int cut = last;
        while (cut > 0 && last - cut < LOOK_BACK_BYTES) {
            int previous = lineStart(bytes, cut - 1);
            int quote = openQuoteBefore(bytes, cut);
            if (quote < 0 && hasContent(bytes, previous, cut)) {
                return cut;
            }
            cut = quote < 0 ? previous : lineStart(bytes, quote);
        }
        return last;
    }

    /** Returns the start of the line that holds the byte at {@code index}. */
    private static int lineStart(byte[] bytes, int index) {
        int at = index;
        while (at > 0 && bytes[at - 1] != '\n' && (bytes[at - 1] != '\r' || bytes[at] == '\n')) {
            at--;
        }
        return at;
    }

    private static boolean hasContent(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] < 0 || Character.isLetterOrDigit(bytes[i])) {
                return true;
            }
        }
        return false;
    }

    /** Returns the last quote that stands at just one end of a cell if that is the cell's start, and otherwise -1. */
    private int openQuoteBefore(byte[] bytes, int end) {
        for (int i = end - 2; i > Math.max(0, end - LOOK_BACK_BYTES); i--) {
            if (bytes[i] == '"' && isBorder(bytes[i - 1]) != isBorder(bytes[i + 1])) {
                return isBorder(bytes[i - 1]) && bytes[i + 1] != '"' ? i : -1;
            }
        }
        return -1;
    }

    private boolean isBorder(byte code) {
        return code == delimiter || code == '\n' || code == '\r';
    }

    /** Refuses a cell of the unfinished line that is too long already, before the rest of it fills the heap. */
    private void checkCells() {
        if (rest.length <= Limits.FIELD_CHARS) {
            return;
        }
        int chars = 0;
        boolean isQuoted = false;
        for (byte each : rest) {
            isQuoted = each == '"' ? chars == 0 : isQuoted;
            if (!isQuoted && (each == delimiter || (delimiter == ' ' && each == '\t'))) {
                chars = 0;
            } else if ((each & 0xC0) != 0x80 && ++chars > Limits.FIELD_CHARS) {
                throw new IllegalArgumentException(
                        "a cell is longer than the limit of " + Limits.FIELD_CHARS + " characters");
            }
        }
    }
}
