package io.github.symdirect.cli.input.format.parquet;

import io.github.symdirect.cli.input.bytes.Compression;
import io.github.symdirect.cli.input.format.parquet.ParquetFile.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;

/** Unpacks pages. Memory is bounded by what their bytes can yield, whatever size they claim. */
final class Codecs {
    private Codecs() {}

    /** Returns the {@code size} bytes that lie packed in {@code bytes} from {@code offset} on. */
    static ByteBuffer unpack(CompressionCodec codec, byte[] bytes, int offset, int size) throws IOException {
        int packed = bytes.length - offset;
        if (codec == CompressionCodec.UNCOMPRESSED || packed == 0) {
            return ByteBuffer.wrap(bytes, offset, packed).slice();
        }
        if (codec == CompressionCodec.SNAPPY) {
            return ByteBuffer.wrap(Snappy.unpack(bytes, offset, size));
        }
        try (InputStream in = open(codec, new ByteArrayInputStream(bytes, offset, packed), size)) {
            byte[] unpacked = in.readNBytes(size);
            if (unpacked.length < size || in.read() >= 0) {
                throw ParquetFile.damaged("a page does not unpack to the size that it states");
            }
            return ByteBuffer.wrap(unpacked);
        }
    }

    private static InputStream open(CompressionCodec codec, InputStream in, int size) throws IOException {
        // The page's stated size is the limit here.
        return switch (codec) {
            case GZIP -> Compression.GZIP.open(in, size);
            case ZSTD -> Compression.ZSTD.open(in, size);
            case BROTLI -> new BrotliInputStream(in);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(in);
            default ->
                throw new Refusal("it is a Parquet file compressed with " + codec
                        + "; write it with snappy, gzip or zstd, or export the table as CSV");
        };
    }
}
