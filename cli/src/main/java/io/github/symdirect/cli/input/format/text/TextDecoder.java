package io.github.symdirect.cli.input.format.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text. Unless a byte-order mark, zero bytes or the user name the encoding, it is UTF-8, and each byte
 * that UTF-8 does not allow is Windows-1252. So an accent on the last line of a large file needs no second pass.
 */
public final class TextDecoder extends Reader {
    private static final int BUFFER_SIZE = 1 << 13;
    private static final int PROBE_BYTES = 512;
    private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final @Nullable Runnable onLegacyByte;
    private final ByteBuffer bytes;
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private boolean sawLegacyByte;
    private boolean ended;

    private TextDecoder(InputStream in, ByteBuffer bytes, Charset charset, @Nullable Runnable onLegacyByte) {
        this.bytes = bytes;
        this.in = in;
        this.decoder = charset.newDecoder();
        this.onLegacyByte = onLegacyByte;
    }

    /** Opens the text after its byte-order mark. {@code onLegacyByte} hears if a byte is read as Windows-1252. */
    static TextDecoder open(Source source, @Nullable Charset given, Runnable onLegacyByte) throws IOException {
        Charset known = given != null ? given : wideCharset(source.head(PROBE_BYTES));
        ByteBuffer empty = ByteBuffer.allocate(BUFFER_SIZE).flip();
        TextDecoder text = known == null
                ? new TextDecoder(source.open(), empty, UTF_8, onLegacyByte)
                : new TextDecoder(source.open(), empty, known, null);
        while (text.peek() == '\uFEFF') {
            text.chars.get();
        }
        return text;
    }

    /** Opens a block of what {@link #asUtf8} gave. */
    static TextDecoder open(TextBlock block, Runnable onLegacyByte) {
        TextDecoder text = new TextDecoder(InputStream.nullInputStream(), block.bytes(), UTF_8, onLegacyByte);
        text.ended = true;
        return text;
    }

    /** Returns the text as UTF-8, in which a line's end is known by its byte. Bytes of Windows-1252 stay as they are. */
    public static InputStream asUtf8(Source source, @Nullable Charset given) throws IOException {
        String head = source.head(PROBE_BYTES);
        if (given != null || wideCharset(head) != null) {
            return ReaderInputStream.builder()
                    .setReader(open(source, given, () -> {}))
                    .setCharset(UTF_8)
                    .get();
        }
        InputStream in = source.open();
        for (int at = 0; head.startsWith(UTF_8_MARK, at); at += UTF_8_MARK.length()) {
            in.skipNBytes(UTF_8_MARK.length());
        }
        return in;
    }

    /** Returns the source itself if it is UTF-8, and otherwise a copy that is. */
    public static Source inUtf8(Source source, @Nullable Charset given) throws IOException {
        if (given != null ? given.equals(UTF_8) : wideCharset(source.head(PROBE_BYTES)) == null) {
            return source;
        }
        try (InputStream in = asUtf8(source, given)) {
            return source.member(in);
        }
    }

    void skipLines(long count) throws IOException {
        for (long skipped = 0; skipped < count && peek() >= 0; ) {
            char c = chars.get();
            if (c == '\n' || (c == '\r' && peek() != '\n')) {
                skipped++;
            }
        }
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (peek() < 0) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int peek() throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        return chars.get(chars.position());
    }

    private void decodeMore() throws IOException {
        if (!ended) {
            bytes.compact();
            bytes.position(bytes.position()
                    + in.readNBytes(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining()));
            ended = bytes.hasRemaining();
            bytes.flip();
        }
        chars.clear();
        while (decoder.decode(bytes, chars, ended).isError() && chars.hasRemaining()) {
            if (onLegacyByte == null) {
                throw new IllegalArgumentException(
                        "it is not valid " + decoder.charset() + " text; name its encoding with --encoding");
            }
            if (!sawLegacyByte) {
                sawLegacyByte = true;
                onLegacyByte.run();
            }
            chars.put(legacy(bytes.get()));
        }
        chars.flip();
    }

    /** Windows-1252 is Latin-1 but for 0x80 to 0x9F. Its five gaps keep their codes, so unequal names stay unequal. */
    private static char legacy(byte code) {
        char latin = (char) (code & 0xFF);
        char windows = latin >= 0xA0 ? latin : new String(new byte[] {code}, Charset.forName("windows-1252")).charAt(0);
        return windows == '\uFFFD' ? latin : windows;
    }

    private static @Nullable Charset wideCharset(String head) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return UTF_16;
        }
        // Digits and separators are ASCII, so in UTF-16 every other byte of theirs is zero.
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length() / 4) {
            return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
        }
        return null;
    }
}
