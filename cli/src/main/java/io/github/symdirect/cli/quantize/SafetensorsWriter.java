package io.github.symdirect.cli.quantize;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.symdirect.cli.common.Json;
import io.github.symdirect.cli.input.array.ElementType;
import io.github.symdirect.cli.input.array.Entry;
import io.github.symdirect.cli.input.array.Safetensors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a safetensors file whose tensors are known in advance, so that any thread can fill in any part of one. */
final class SafetensorsWriter {
    private final FileChannel channel;
    private final Map<String, Long> begins = new HashMap<>();
    private final long firstByte;

    /** Writes the header. The format allows no holes, so wide types come first, and every element is aligned. */
    SafetensorsWriter(FileChannel channel, Map<String, Entry> entries, Map<String, String> metadata) {
        this.channel = channel;
        Map<String, Object> header = new LinkedHashMap<>();
        if (!metadata.isEmpty()) {
            header.put(Safetensors.METADATA, metadata);
        }
        List<Map.Entry<String, Entry>> ordered = new ArrayList<>(entries.entrySet());
        ordered.sort(Comparator.comparingLong(each -> -alignment(each.getValue())));
        long begin = 0;
        for (Map.Entry<String, Entry> each : ordered) {
            Entry entry = each.getValue();
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("dtype", entry.dtype());
            fields.put("shape", entry.shape());
            fields.put("data_offsets", List.of(begin, begin + entry.bytes()));
            header.put(each.getKey(), fields);
            begins.put(each.getKey(), begin);
            begin += entry.bytes();
        }
        byte[] json = Json.line(header).getBytes(UTF_8);
        byte[] padding = " ".repeat(Math.floorMod(-json.length, Long.BYTES)).getBytes(UTF_8);
        int length = json.length + padding.length;
        firstByte = (long) Long.BYTES + length;
        ByteBuffer start = ByteBuffer.allocate(Long.BYTES + length).order(ByteOrder.LITTLE_ENDIAN);
        writeAt(0, start.putLong(length).put(json).put(padding).flip());
    }

    /** Writes the rest of a buffer, {@code offset} bytes into a tensor. */
    void write(String name, long offset, ByteBuffer bytes) {
        writeAt(firstByte + Objects.requireNonNull(begins.get(name)) + offset, bytes);
    }

    private void writeAt(long position, ByteBuffer bytes) {
        try {
            for (long next = position; bytes.hasRemaining(); ) {
                next += channel.write(bytes, next);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The elements of an unknown type are no wider than the largest power of two that divides its size. */
    private static long alignment(Entry entry) {
        ElementType type = entry.type();
        return type == null ? Long.lowestOneBit(entry.bytes() | Long.BYTES) : type.bytes;
    }
}
