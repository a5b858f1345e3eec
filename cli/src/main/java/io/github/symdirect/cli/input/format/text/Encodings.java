package io.github.symdirect.cli.input.format.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Converts a text to UTF-8 if a byte-order mark, zero bytes or the user name its encoding. */
public final class Encodings {
    private static final int PROBE_BYTES = 512;
    private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);

    private Encodings() {}

    /** Opens the text after its byte-order mark. Without a known encoding, the bytes stay as they are. */
    public static InputStream openAsUtf8(Source source, @Nullable Charset given) throws IOException {
        Charset known = given != null ? given : wideCharset(source.head(PROBE_BYTES));
        PushbackInputStream in =
                new PushbackInputStream(known == null ? source.open() : convert(source.open(), known), MARK.length);
        byte[] start;
        do {
            start = in.readNBytes(MARK.length);
        } while (Arrays.equals(start, MARK));
        in.unread(start);
        return in;
    }

    /** Returns the source itself if it is UTF-8, and otherwise a copy that is. */
    public static Source inUtf8(Source source, @Nullable Charset given) throws IOException {
        if (given != null ? given.equals(UTF_8) : wideCharset(source.head(PROBE_BYTES)) == null) {
            return source;
        }
        try (InputStream in = openAsUtf8(source, given)) {
            return source.member(in);
        }
    }

    private static InputStream convert(InputStream in, Charset charset) throws IOException {
        Reader text = new InputStreamReader(in, charset.newDecoder()) {
            @Override
            public int read(char[] target, int offset, int length) throws IOException {
                try {
                    return super.read(target, offset, length);
                } catch (CharacterCodingException e) {
                    throw new IllegalArgumentException(
                            "it is not valid " + charset + " text; name its encoding with --encoding", e);
                }
            }
        };
        return ReaderInputStream.builder().setReader(text).setCharset(UTF_8).get();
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
