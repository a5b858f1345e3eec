package io.github.symdirect.cli.input.array;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The safetensors format: the length of a header in 8 bytes, the header in JSON, and then the tensors' elements. */
final class Safetensors implements Archive {
    private static final int LENGTH_BYTES = 8;
    private static final int MAX_HEADER_BYTES = 32 << 20;
    private static final int MAX_NESTING = 16;

    private record Entry(String dtype, List<Long> shape, long begin, long end) {}

    private final Source source;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final long firstByte;

    Safetensors(Source source) throws IOException {
        this.source = source;
        try (InputStream in = source.open()) {
            long length = ByteBuffer.wrap(in.readNBytes(LENGTH_BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getLong();
            if (length < 0 || length > MAX_HEADER_BYTES) {
                throw damaged("its header claims " + Long.toUnsignedString(length) + " bytes, above the limit of "
                        + (MAX_HEADER_BYTES >> 20) + " MB");
            }
            byte[] header = in.readNBytes((int) length);
            if (header.length < length) {
                throw damaged("it is cut short");
            }
            firstByte = LENGTH_BYTES + length;
            parse(header);
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(entries.keySet());
    }

    @Override
    public String describe(String name) {
        Entry entry = Objects.requireNonNull(entries.get(name));
        ElementType type = type(entry.dtype);
        return (type == null ? Wording.quote(entry.dtype) : type.toString()) + " " + Header.describe(entry.shape);
    }

    @Override
    public Tensor open(String name) throws IOException {
        Entry entry = Objects.requireNonNull(entries.get(name));
        ElementType type = type(entry.dtype);
        if (type == null) {
            throw new IllegalArgumentException("it holds values of type " + Wording.quote(entry.dtype)
                    + ", and only integers and floats of 8 to 64 bits can be read; save it as float32");
        }
        Header header = new Header(type, ByteOrder.LITTLE_ENDIAN, entry.shape, false);
        if (entry.end - entry.begin != header.bytes()) {
            throw damaged("its data_offsets span " + (entry.end - entry.begin) + " bytes, but its shape and type take "
                    + header.bytes());
        }
        Bytes bytes = Bytes.of(source);
        if (entry.end > bytes.size - firstByte) {
            bytes.close();
            throw damaged("it is cut short");
        }
        return new Tensor(header, bytes, firstByte + entry.begin);
    }

    private static @Nullable ElementType type(String dtype) {
        return switch (dtype) {
            case "I8", "I16", "I32", "I64" -> ElementType.valueOf("INT" + dtype.substring(1));
            case "U8", "U16", "U32", "U64" -> ElementType.valueOf("UINT" + dtype.substring(1));
            case "F8_E4M3", "F8_E5M2", "F16", "F32", "F64" -> ElementType.valueOf("FLOAT" + dtype.substring(1));
            case "BF16" -> ElementType.BFLOAT16;
            default -> null;
        };
    }

    private void parse(byte[] header) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_NESTING)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(header)) {
            expect(json.nextToken() == JsonToken.START_OBJECT);
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                if (name.equals("__metadata__")) {
                    json.skipChildren();
                } else {
                    entries.put(name, readEntry(json));
                }
            }
            expect(json.nextToken() == null);
        } catch (StreamConstraintsException e) {
            throw damaged(
                    "its header passes the limit of " + MAX_NESTING + " levels, or has an overlong name or number");
        } catch (JsonProcessingException e) {
            throw damaged("the JSON of its header is broken");
        }
    }

    private static Entry readEntry(JsonParser json) throws IOException {
        expect(json.currentToken() == JsonToken.START_OBJECT);
        String dtype = null;
        List<Long> shape = null;
        List<Long> offsets = List.of();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            switch (key) {
                case "dtype" -> dtype = token == JsonToken.VALUE_STRING ? json.getText() : null;
                case "shape" -> shape = readCounts(json);
                case "data_offsets" -> offsets = readCounts(json);
                default -> {}
            }
            json.skipChildren();
        }
        if (dtype == null || shape == null || offsets.size() != 2) {
            throw damaged("a tensor in its header lacks a valid dtype, shape or data_offsets");
        }
        return new Entry(dtype, shape, offsets.get(0), offsets.get(1));
    }

    private static List<Long> readCounts(JsonParser json) throws IOException {
        expect(json.currentToken() == JsonToken.START_ARRAY);
        List<Long> counts = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            expect(json.currentToken() == JsonToken.VALUE_NUMBER_INT && json.getLongValue() >= 0);
            counts.add(json.getLongValue());
            Header.checkRank(counts.size());
        }
        return counts;
    }

    private static void expect(boolean holds) {
        if (!holds) {
            throw damaged("its header is not a list of tensors with their shapes and offsets");
        }
    }

    private static IllegalArgumentException damaged(String how) {
        return new IllegalArgumentException("the safetensors file is damaged: " + how + "; fetch or save it again");
    }
}
