package io.github.symdirect.cli.input.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Turns a chunk into characters. Each byte that UTF-8 does not allow is Windows-1252, so an accent on the last line of
 * a large file needs no second pass.
 */
final class TextDecoder extends Reader {
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer bytes;
    private final boolean tabsAreSpaces;
    private final CharBuffer ending;
    private final Runnable onLegacyByte;
    private boolean sawLegacyByte;

    /** The {@code ending} follows the chunk's text. {@code onLegacyByte} hears if a byte is read as Windows-1252. */
    TextDecoder(TextChunk chunk, boolean tabsAreSpaces, String ending, Runnable onLegacyByte) {
        this.bytes = chunk.bytes();
        this.tabsAreSpaces = tabsAreSpaces;
        this.ending = CharBuffer.wrap(ending);
        this.onLegacyByte = onLegacyByte;
    }

    static String text(TextChunk chunk) {
        char[] chars = new char[chunk.bytes().remaining()];
        return new String(
                chars, 0, Math.max(0, new TextDecoder(chunk, false, "", () -> {}).read(chars, 0, chars.length)));
    }

    /** Needs room for two characters, as one code point may take both. */
    @Override
    public int read(char[] target, int offset, int length) {
        if (!bytes.hasRemaining()) {
            int count = Math.min(length, ending.remaining());
            ending.get(target, offset, count);
            return count > 0 ? count : -1;
        }
        CharBuffer chars = CharBuffer.wrap(target, offset, length);
        while (decoder.decode(bytes, chars, true).isError() && chars.hasRemaining()) {
            if (!sawLegacyByte) {
                sawLegacyByte = true;
                onLegacyByte.run();
            }
            chars.put(legacy(bytes.get()));
        }
        for (int i = offset; tabsAreSpaces && i < chars.position(); i++) {
            target[i] = target[i] == '\t' ? ' ' : target[i];
        }
        return chars.position() - offset;
    }

    @Override
    public void close() {}

    /** Windows-1252 is Latin-1 but for 0x80 to 0x9F. Its five gaps keep their codes, so unequal names stay unequal. */
    private static char legacy(byte code) {
        char latin = (char) (code & 0xFF);
        char windows = latin >= 0xA0 ? latin : new String(new byte[] {code}, Charset.forName("windows-1252")).charAt(0);
        return windows == '\uFFFD' ? latin : windows;
    }
}
