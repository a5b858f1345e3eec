package io.github.symdirect.cli.input.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;

/**
 * Unpacks a block of Snappy, Parquet's usual codec. The libraries for it need native code or Unsafe, or, as Commons
 * Compress does, take several times as long as all the rest of reading a column.
 */
final class Snappy {
    /** The longest copy yields 64 bytes for 3. */
    private static final int MAX_RATIO = 22;
    /** From this code on, the length of a literal stands in the 1 to 4 bytes after its tag. */
    private static final int LONG_LITERAL = 60;

    private Snappy() {}

    /** Returns the {@code size} bytes that lie packed in {@code in} from {@code offset} to its end. */
    static byte[] unpack(byte[] in, int offset, int size) throws IOException {
        var preamble = ByteBufferInputStream.wrap(ByteBuffer.wrap(in, offset, in.length - offset));
        PageSizes.require(BytesUtils.readUnsignedVarInt(preamble) == size);
        PageSizes.require(size >= 0 && size <= (long) preamble.available() * MAX_RATIO);
        byte[] out = new byte[size];
        int written = 0;
        for (int at = in.length - preamble.available(); at < in.length; ) {
            // The low two bits of a tag say whether a literal follows, or a copy's distance in 1, 2 or 4 bytes.
            int kind = in[at] & 3;
            int code = (in[at++] & 0xFF) >>> 2;
            int operandBytes = kind == 0 ? Math.max(0, code - LONG_LITERAL + 1) : 1 << (kind - 1);
            int operand = littleEndian(in, at, operandBytes);
            at += operandBytes;
            int length;
            if (kind == 0) {
                length = 1 + (operandBytes == 0 ? code : operand);
                PageSizes.require(length > 0 && length <= Math.min(in.length - at, size - written));
                System.arraycopy(in, at, out, written, length);
                at += length;
            } else {
                length = kind == 1 ? 4 + (code & 7) : 1 + code;
                copy(out, written, kind == 1 ? (code >>> 3) << 8 | operand : operand, length);
            }
            written += length;
        }
        PageSizes.require(written == size);
        return out;
    }

    private static int littleEndian(byte[] in, int at, int count) {
        PageSizes.require(count <= in.length - at);
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= (in[at + i] & 0xFF) << (8 * i);
        }
        return value;
    }

    /** A copy may overlap the bytes that it writes, and then repeats them. */
    private static void copy(byte[] out, int to, int distance, int length) {
        PageSizes.require(distance > 0 && distance <= to && length <= out.length - to);
        if (distance >= length) {
            System.arraycopy(out, to - distance, out, to, length);
            return;
        }
        for (int i = to; i < to + length; i++) {
            out[i] = out[i - distance];
        }
    }
}
