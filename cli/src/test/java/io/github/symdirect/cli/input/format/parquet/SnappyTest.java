package io.github.symdirect.cli.input.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.symdirect.cli.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorOutputStream;
import org.junit.jupiter.api.Test;

class SnappyTest {
    /** Returns random stretches, runs and repeats of earlier bytes. */
    private static byte[] sample(SplittableRandom random, int size) {
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; ) {
            int distance = random.nextBoolean() ? 0 : Math.min(at, 1 + random.nextInt(1 << random.nextInt(14)));
            for (int end = Math.min(size, at + 1 + random.nextInt(1 << random.nextInt(10))); at < end; at++) {
                bytes[at] = distance == 0 ? (byte) random.nextInt() : bytes[at - distance];
            }
        }
        return bytes;
    }

    private static byte[] pack(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new SnappyCompressorOutputStream(packed, bytes.length)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void unpacksWhatCommonsCompressPacks() throws IOException {
        for (int seed = 0; seed < 30; seed++) {
            byte[] bytes = sample(new SplittableRandom(seed), seed * seed * 25);
            assertArrayEquals(bytes, Snappy.unpack(pack(bytes), 0, bytes.length), "seed " + seed);
        }
    }

    @Test
    void takesLengthsAndDistancesOfFourBytes() throws IOException {
        byte[] packed = HexFormat.of().parseHex("ff" + "07" + "fc01000000" + "6162" + "1302000000");
        assertArrayEquals("abababa".getBytes(UTF_8), Snappy.unpack(packed, 1, 7));
    }

    @Test
    void allocatesNoMoreThanItsBytesCanYield() {
        byte[] packed = HexFormat.of().parseHex("ffffffff07" + "0061");
        assertThrows(IllegalArgumentException.class, () -> Snappy.unpack(packed, 0, Integer.MAX_VALUE));
    }

    @Test
    void survivesMutation() throws IOException {
        Mutations.check(pack(sample(new SplittableRandom(1), 1000)), 500, bytes -> {
            try {
                assertEquals(1000, Snappy.unpack(bytes, 0, 1000).length);
            } catch (IOException e) {
                throw ParquetFile.damaged("it is cut short");
            }
        });
    }
}
