package io.github.symdirect.cli.input.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/** Checks the counts inside a page against its bytes, because the library's decoders allocate whatever they state. */
final class PageSizes {
    private static final int MAX_DELTA_BLOCK = 1 << 16;
    private static final int MAX_PADDING = 1 << 16;

    private PageSizes() {}

    /** Checks the {@code count} or fewer levels or values that start at the buffer's position, which stays. Returns at most how many there are. */
    static long check(Encoding encoding, ByteBuffer page, int count, int bitWidth) throws IOException {
        ByteBufferInputStream in = ByteBufferInputStream.wrap(page.slice());
        if (encoding.usesDictionary() && page.hasRemaining()) {
            return checkRuns(in, in.read(), count);
        } else if (encoding == Encoding.RLE) {
            return checkRuns(in.sliceStream(BytesUtils.readIntLittleEndian(in)), bitWidth, count);
        } else if (encoding == Encoding.DELTA_BINARY_PACKED || encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY) {
            checkDeltas(in, count);
        } else if (encoding == Encoding.DELTA_BYTE_ARRAY) {
            checkPrefixes(in, count);
        }
        return count;
    }

    /** Walks the runs of the hybrid of run-length encoding and bit packing, and returns how many values they hold. */
    private static long checkRuns(ByteBufferInputStream in, int bitWidth, int count) throws IOException {
        long left = count;
        while (left > 0 && in.available() > 0) {
            int header = BytesUtils.readUnsignedVarInt(in);
            if (header == 0) {
                break; // fastparquet pads a page with zeros.
            }
            boolean isPacked = (header & 1) == 1;
            long length = (header >>> 1) * (isPacked ? 8L : 1L);
            // Writers pad the last run, and some leave out the bytes of the padding.
            long needed = isPacked ? (Math.min(length, left) * bitWidth + 7) / 8 : (bitWidth + 7) / 8;
            require(length > 0 && (!isPacked || length < left + MAX_PADDING));
            require(needed <= in.available() || (isPacked && length / 8 * bitWidth - in.available() < bitWidth));
            in.skipFully(Math.min(in.available(), isPacked ? length / 8 * bitWidth : needed));
            left -= length;
        }
        return count - left;
    }

    /** Returns the number of values. Each block of them takes at least two bytes. */
    private static int checkDeltas(ByteBufferInputStream in, int count) throws IOException {
        int blockSize = BytesUtils.readUnsignedVarInt(in);
        int miniblocks = BytesUtils.readUnsignedVarInt(in);
        int total = BytesUtils.readUnsignedVarInt(in);
        require(miniblocks > 0 && miniblocks <= blockSize / 8 && blockSize <= MAX_DELTA_BLOCK);
        require(total >= 0 && total <= count && total <= 1 + in.available() / 2L * blockSize);
        return total;
    }

    /** The lengths of the prefixes that values share with the one before are followed by the suffixes. */
    private static void checkPrefixes(ByteBufferInputStream in, int count) throws IOException {
        int size = in.available();
        in.mark(size);
        int total = checkDeltas(in, count);
        in.reset();
        DeltaBinaryPackingValuesReader prefixes = new DeltaBinaryPackingValuesReader();
        prefixes.initFromPage(total, in);
        for (int i = 0; i < total; i++) {
            require(Integer.compareUnsigned(prefixes.readInteger(), size) <= 0);
        }
        checkDeltas(in, count);
    }

    static void require(boolean holds) {
        if (!holds) {
            throw ParquetFile.damaged("the counts in a page do not fit its size");
        }
    }
}
