package io.github.symdirect.cli.input.format.parquet;

import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.format.parquet.ParquetFile.Page;
import io.github.symdirect.cli.input.format.parquet.ParquetFile.Refusal;
import io.github.symdirect.cli.input.row.Row;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.plain.PlainValuesReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** Reads the values of one column in one row group, a page at a time. */
final class ChunkReader {
    private static final int MAX_PAGE_BYTES = 1 << 29;
    private static final int MAX_PAGE_VALUES = 1 << 27;

    private final ParquetFile file;
    private final Column column;
    private final CellType.Decoder decoder;
    private final CompressionCodec codec;
    private final ColumnDescriptor descriptor;
    private final int levelBits;

    private long position;
    private long unpacked;
    private long leftInChunk;
    private int leftInPage;
    /** Of the values that are not null, at most so many are left. */
    private long valuesLeft;

    private @Nullable Dictionary dictionary;
    /** Null if the column has no nulls. */
    private @Nullable ValuesReader levels;

    private ValuesReader values = new PlainValuesReader.IntegerPlainValuesReader();

    ChunkReader(ParquetFile file, Column column, CellType type, ColumnMetaData chunk) {
        this.file = file;
        this.column = column;
        decoder = type.decoder();
        codec = chunk.codec;
        SchemaElement field = column.element();
        PrimitiveTypeName stored =
                field.type == Type.BYTE_ARRAY ? PrimitiveTypeName.BINARY : PrimitiveTypeName.valueOf(field.type.name());
        descriptor = new ColumnDescriptor(
                new String[] {field.name},
                new PrimitiveType(Repetition.OPTIONAL, stored, field.type_length, field.name),
                0,
                column.definitionLevel());
        levelBits = BytesUtils.getWidthFromMaxInt(column.definitionLevel());
        // Some writers put 0 for a dictionary that is absent.
        long dictionaryStart = chunk.dictionary_page_offset;
        position = dictionaryStart > 0 ? Math.min(dictionaryStart, chunk.data_page_offset) : chunk.data_page_offset;
        leftInChunk = chunk.num_values;
        // However well the pages pack, they may unpack to what their values take as numbers.
        unpacked = -(Double.BYTES + 1L) * chunk.num_values;
    }

    /** Adds the next value to a row. */
    void addTo(Row row) throws IOException {
        while (leftInPage == 0) {
            load(file.page(position));
        }
        leftInPage--;
        try {
            int level = levels == null ? 0 : levels.readInteger();
            if (level == column.definitionLevel()) {
                PageSizes.require(valuesLeft-- > 0);
                decoder.add(values, row);
            } else {
                PageSizes.require(level < column.definitionLevel());
                row.addEmpty();
            }
        } catch (RuntimeException e) {
            throw refusal(e);
        }
    }

    private void load(Page page) {
        PageHeader header = page.header();
        position = page.end();
        if (header.uncompressed_page_size > MAX_PAGE_BYTES) {
            throw ParquetFile.overLimit((MAX_PAGE_BYTES >> 20) + " MB in a page");
        }
        unpacked += Math.max(0, header.uncompressed_page_size);
        Limits.checkUnpacked(file.size, unpacked);
        try {
            switch (header.type) {
                case DICTIONARY_PAGE -> loadDictionary(page, header.dictionary_page_header);
                case DATA_PAGE -> loadVersion1(page, header.data_page_header);
                case DATA_PAGE_V2 -> loadVersion2(page, header.data_page_header_v2);
                case INDEX_PAGE -> {}
            }
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
    }

    private ByteBuffer unpack(Page page) throws IOException {
        return Codecs.unpack(codec, page.bytes(), 0, page.header().uncompressed_page_size);
    }

    private void loadDictionary(Page page, DictionaryPageHeader header) throws IOException {
        ByteBuffer bytes = unpack(page);
        PageSizes.require(dictionary == null && header.num_values <= bytes.remaining());
        dictionary = new DictionaryPage(BytesInput.from(bytes), header.num_values, encoding(header.encoding))
                .decode(descriptor);
    }

    private void loadVersion1(Page page, DataPageHeader header) throws IOException {
        startPage(header.num_values);
        ByteBuffer bytes = unpack(page);
        if (levelBits > 0) {
            bytes.position(loadLevels(encoding(header.definition_level_encoding), bytes));
        }
        loadValues(encoding(header.encoding), bytes);
    }

    /** Here the levels are never compressed, and their length stands in the header and not before them. */
    private void loadVersion2(Page page, DataPageHeaderV2 header) throws IOException {
        startPage(header.num_values);
        int start = header.repetition_levels_byte_length;
        int length = header.definition_levels_byte_length;
        PageSizes.require(start >= 0 && length >= 0 && length <= page.bytes().length - start);
        if (levelBits > 0) {
            ByteBuffer prefixed = ByteBuffer.allocate(Integer.BYTES + length).order(ByteOrder.LITTLE_ENDIAN);
            loadLevels(
                    Encoding.RLE,
                    prefixed.putInt(length).put(page.bytes(), start, length).flip());
        }
        CompressionCodec used = header.is_compressed ? codec : CompressionCodec.UNCOMPRESSED;
        int size = page.header().uncompressed_page_size - start - length;
        loadValues(encoding(header.encoding), Codecs.unpack(used, page.bytes(), start + length, size));
    }

    private void startPage(int count) {
        PageSizes.require(count >= 0 && count <= leftInChunk);
        if (count > MAX_PAGE_VALUES) {
            throw ParquetFile.overLimit(MAX_PAGE_VALUES + " values in a page");
        }
        leftInChunk -= count;
        leftInPage = count;
    }

    /** Returns the number of bytes that the levels take. */
    private int loadLevels(Encoding encoding, ByteBuffer bytes) throws IOException {
        PageSizes.require(encoding == Encoding.RLE || encoding.name().equals("BIT_PACKED"));
        PageSizes.require(PageSizes.check(encoding, bytes, leftInPage, levelBits) >= leftInPage);
        ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.slice());
        levels = encoding.getValuesReader(descriptor, ValuesType.DEFINITION_LEVEL);
        levels.initFromPage(leftInPage, in);
        return (int) in.position();
    }

    private void loadValues(Encoding encoding, ByteBuffer bytes) throws IOException {
        if (!bytes.hasRemaining()) {
            // A page of nulls may have no values, not even the header of their encoding.
            encoding = Encoding.PLAIN;
        }
        valuesLeft = PageSizes.check(encoding, bytes, leftInPage, 1);
        values = encoding.usesDictionary()
                ? encoding.getDictionaryBasedValuesReader(
                        descriptor, ValuesType.VALUES, Objects.requireNonNull(dictionary))
                : encoding.getValuesReader(descriptor, ValuesType.VALUES);
        values.initFromPage(leftInPage, ByteBufferInputStream.wrap(bytes.slice()));
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private RuntimeException refusal(Exception cause) {
        return (cause instanceof Refusal || cause.getCause() instanceof LinkageError)
                ? (RuntimeException) cause
                : ParquetFile.damaged("a page of column " + Wording.quote(column.name()) + " cannot be decoded");
    }
}
