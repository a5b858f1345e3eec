package io.github.symdirect.cli.input.format.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.symdirect.cli.input.bytes.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** The bytes of a Parquet file, which several threads may read at once: its pages, and then its footer. */
final class ParquetFile {
    static final String EXPORT = "export the table as CSV, or write it again with the usual settings";

    private static final int MAGIC_BYTES = 4;
    private static final int MAX_FOOTER_BYTES = 1 << 27;
    private static final int MAX_PAGE_HEADER_BYTES = 1 << 24;
    private static final int MAX_THRIFT_DEPTH = 64;
    private static final int HEADER_BUFFER_BYTES = 512;

    /** A page as it is stored, and the position after it. */
    @SuppressWarnings("ArrayRecordComponent") // Pages are never compared.
    record Page(PageHeader header, byte[] bytes, long end) {}

    private final Bytes content;
    final long size;

    ParquetFile(Bytes content) {
        this.content = content;
        size = content.size;
    }

    FileMetaData footer() throws IOException {
        long tailStart = size - Integer.BYTES - MAGIC_BYTES;
        byte[] tail = read(tailStart, Integer.BYTES + MAGIC_BYTES);
        if (!new String(tail, ISO_8859_1).endsWith("PAR1")) {
            throw damaged("it is cut short, or still being written");
        }
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (length > MAX_FOOTER_BYTES && length < size) {
            throw overLimit("a footer of " + (MAX_FOOTER_BYTES >> 20) + " MB");
        }
        return parse(new FileMetaData(), new ByteArrayInputStream(read(tailStart - length, length)), length, "footer");
    }

    Page page(long position) throws IOException {
        // A header does not state its length, and only long statistics make it longer than the first try.
        for (long length = HEADER_BUFFER_BYTES; ; length *= 8) {
            int available = (int) Math.min(length, size - position);
            ByteArrayInputStream in = new ByteArrayInputStream(read(position, available));
            PageHeader header;
            try {
                header = parse(new PageHeader(), in, available, "page header");
            } catch (IllegalArgumentException e) {
                if (available < length || length >= MAX_PAGE_HEADER_BYTES) {
                    throw e;
                }
                continue;
            }
            long start = position + available - in.available();
            byte[] bytes = read(start, header.compressed_page_size);
            if (header.isSetCrc() && header.crc != checksum(bytes)) {
                throw damaged("the checksum of a page is wrong");
            }
            return new Page(header, bytes, start + bytes.length);
        }
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    /** No string or list may claim to be longer than the bytes that hold it. */
    private static <T extends TBase<?, ?>> T parse(T struct, InputStream in, int length, String what) {
        try {
            TConfiguration limits = new TConfiguration(length, length, MAX_THRIFT_DEPTH);
            struct.read(new TCompactProtocol(new TIOStreamTransport(limits, in), length, length));
            return struct;
        } catch (TException | RuntimeException e) {
            throw damaged("a " + what + " cannot be read");
        }
    }

    private byte[] read(long position, int length) throws IOException {
        if (position < MAGIC_BYTES || length < 0 || length > size - position) {
            throw damaged("a part of it lies outside the file");
        }
        ByteBuffer buffer = ByteBuffer.allocate(length);
        content.read(position, buffer);
        return buffer.array();
    }

    static Refusal damaged(String reason) {
        return new Refusal("the Parquet file is damaged: " + reason + "; get a new copy, or export the table as CSV");
    }

    static Refusal overLimit(String limit) {
        return new Refusal("the Parquet file passes the limit of " + limit + "; if it is sound, " + EXPORT);
    }

    /** A message for the user, as opposed to the unchecked exceptions that the decoders throw on damaged data. */
    static final class Refusal extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }
}
