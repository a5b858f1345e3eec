package io.github.symdirect.cli.input.format.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Whole lines of UTF-8 text. A line ends in LF, CRLF or CR. */
final class TextChunk {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7F * EACH_BYTE;

    private final byte[] bytes;
    private final int start;
    private final int end;

    TextChunk(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
    }

    ByteBuffer bytes() {
        return ByteBuffer.wrap(bytes, start, end - start);
    }

    byte[] array() {
        return bytes;
    }

    TextChunk copy() {
        return new TextChunk(Arrays.copyOfRange(bytes, start, end), 0, end - start);
    }

    /** Counts the ends of lines, eight bytes at a time. */
    int lineEnds() {
        int count = 0;
        int at = start;
        for (; at + Long.BYTES < end; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            count += Long.bitCount(matches(word, '\n'));
            long returns = matches(word, '\r');
            if (returns != 0) {
                count += Long.bitCount(returns & ~matches((long) WORDS.get(bytes, at + 1), '\n'));
            }
        }
        for (; at < end; at++) {
            count += endsLine(at) ? 1 : 0;
        }
        return count;
    }

    boolean isAsciiWithoutQuotes() {
        long found = 0;
        int at = start;
        for (; at + Long.BYTES <= end && found == 0; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            found = (word & ~LOW_BITS) | matches(word, '"');
        }
        for (; at < end && found == 0; at++) {
            found = bytes[at] < 0 || bytes[at] == '"' ? 1 : 0;
        }
        return found == 0;
    }

    boolean hasQuote() {
        return IntStream.range(start, end).anyMatch(at -> bytes[at] == '"');
    }

    boolean endsWithLineFeed() {
        return end == start || bytes[end - 1] == '\n';
    }

    /** Returns a copy in which each \" has become "". */
    TextChunk withDoubledQuotes() {
        TextChunk copy = copy();
        for (int at = 0; at + 1 < copy.end; at++) {
            if (copy.bytes[at] == '\\' && copy.bytes[++at] == '"') {
                copy.bytes[at - 1] = '"';
            }
        }
        return copy;
    }

    /** Returns the first {@code count} lines. */
    TextChunk limit(long count) {
        return new TextChunk(bytes, start, offsetAfter(count));
    }

    /** Returns all but the first {@code count} lines. */
    TextChunk skip(long count) {
        return new TextChunk(bytes, offsetAfter(count), end);
    }

    TextChunk followedBy(TextChunk next) {
        byte[] both = Arrays.copyOfRange(bytes, start, end + next.end - next.start);
        System.arraycopy(next.bytes, next.start, both, end - start, next.end - next.start);
        return new TextChunk(both, 0, both.length);
    }

    private int offsetAfter(long lines) {
        int at = start;
        for (long passed = 0; passed < lines && at < end; at++) {
            passed += endsLine(at) ? 1 : 0;
        }
        return at;
    }

    private boolean endsLine(int at) {
        return bytes[at] == '\n' || (bytes[at] == '\r' && (at + 1 == end || bytes[at + 1] != '\n'));
    }

    /** Sets the high bit of each byte that equals {@code symbol}, and no other bit. */
    private static long matches(long word, char symbol) {
        long difference = word ^ (symbol * EACH_BYTE);
        return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    }
}
