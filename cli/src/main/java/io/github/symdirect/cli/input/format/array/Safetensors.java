package io.github.symdirect.cli.input.format.array;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.github.symdirect.cli.input.bytes.Bytes;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The safetensors format: the length of a header in 8 bytes, the header in JSON, and then the tensors' elements. */
public final class Safetensors implements Archive {
    /** The one key of a header that names no tensor. */
    public static final String METADATA = "__metadata__";

    private static final int LENGTH_BYTES = 8;
    private static final int MAX_HEADER_BYTES = 32 << 20;
    private static final int MAX_NESTING = 16;

    private record Located(Entry entry, long begin) {}

    private final Source source;
    private final Map<String, Located> entries = new LinkedHashMap<>();
    private final Map<String, String> metadata = new LinkedHashMap<>();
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
    public Entry entry(String name) {
        return Objects.requireNonNull(entries.get(name)).entry;
    }

    @Override
    public Tensor openStored(String name) throws IOException {
        Located located = Objects.requireNonNull(entries.get(name));
        Entry entry = located.entry;
        ElementType type = entry.type();
        Header header = type == null
                ? new Header(ElementType.UINT8, ByteOrder.LITTLE_ENDIAN, List.of(Math.max(0, entry.bytes())), false)
                : new Header(type, ByteOrder.LITTLE_ENDIAN, entry.shape(), false);
        if (entry.bytes() != header.bytes()) {
            throw damaged("its data_offsets span " + entry.bytes() + " bytes"
                    + (type == null ? "" : ", but its shape and type take " + header.bytes()));
        }
        Bytes bytes = source.bytes();
        if (located.begin + entry.bytes() > bytes.size - firstByte) {

            throw damaged("it is cut short");
        }
        return new Tensor(header, bytes, firstByte + located.begin);
    }

    @Override
    public Map<String, String> metadata() {
        return Collections.unmodifiableMap(metadata);
    }

    /** A JSON object follows a length of 8 bytes, among which are some that no text has. */
    static boolean isStart(String head) {
        return head.length() >= 10
                && head.charAt(8) == '{'
                && "\"} \t\r\n".indexOf(head.charAt(9)) >= 0
                && head.substring(0, 8).chars().anyMatch(each -> each == 0 || each == 0xFF);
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
                if (name.equals(METADATA)) {
                    readMetadata(json);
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

    /** The format allows only texts here, so other single values become texts and the rest is passed over. */
    private void readMetadata(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (json.nextToken().isScalarValue()) {
                metadata.put(key, json.getText());
            }
            json.skipChildren();
        }
    }

    private static Located readEntry(JsonParser json) throws IOException {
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
        return new Located(new Entry(dtype, shape, offsets.get(1) - offsets.get(0)), offsets.get(0));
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
