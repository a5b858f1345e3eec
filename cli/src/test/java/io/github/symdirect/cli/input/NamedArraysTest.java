package io.github.symdirect.cli.input;

import static io.github.symdirect.cli.ArrayBytes.floats;
import static io.github.symdirect.cli.ArrayBytes.npy;
import static io.github.symdirect.cli.ArrayBytes.npz;
import static io.github.symdirect.cli.ArrayBytes.safetensors;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.Mutations;
import io.github.symdirect.cli.cluster.InputOptions;
import io.github.symdirect.cli.common.Terminal;
import io.github.symdirect.cli.input.request.Selection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class NamedArraysTest {
    private static final byte[] TWO_TENSORS = safetensors(
            "{'__metadata__':{'format':'pt'},'a.bias':{'dtype':'F32','shape':[2],'data_offsets':[16,24]},"
                    + "'a.weight':{'dtype':'F32','shape':[2,1,2],'data_offsets':[0,16]}}  ",
            floats(1, 2, 3, 4, 5, 6));

    @ParameterizedTest
    @CsvSource({
        "BF16, 803f 20c0 0100 c07f 80ff, 1 -2.5 0x1p-133 NaN -Infinity",
        "F16, 003c 00c1, 1 -2.5",
        "F8_E4M3, 38 7e 01 f8 7f, 1 448 0x1p-9 -256 NaN",
        "F8_E5M2, 3c 7b 01 7c 7d, 1 57344 0x1p-16 Infinity NaN",
        "F8_E4M3FNUZ, 40 7f 01 ff 80 00, 1 240 0x1p-10 -240 NaN 0",
        "F8_E5M2FNUZ, 40 7f 01 fc 80, 1 57344 0x1p-17 -32768 NaN",
        "F8_E8M0, 7f 80 00 fe ff, 1 2 0x1p-127 0x1p127 NaN",
        "F64, 000000000000f83f, 1.5",
        "I16, feff, -2",
        "U32, feffffff, 4294967294"
    })
    void readsEachTypeOfSafetensors(String dtype, String hex, String expected) {
        byte[] data = HexFormat.of().parseHex(hex.replace(" ", ""));
        double[] values =
                Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray();
        Reading.of(safetensors(entry(dtype, "" + values.length, "0," + data.length), data))
                .assertValues(values);
    }

    @Test
    void picksATensorOrListsThem() throws IOException {
        Reading.of(TWO_TENSORS, "--tensor", "a.bias").assertValues(5, 6);
        Dataset weight =
                Reading.of(Reading.gzip(TWO_TENSORS), "--tensor", "a.weight").data();
        assertEquals(List.of(2L, 1L, 2L), weight.shape());
        assertArrayEquals(new double[] {3, 4}, weight.values(1));
        String listing = "\n  a.bias  float32 (2,)\n  a.weight  float32 (2, 1, 2)";
        Reading.assertRefused("--tensor NAME:" + listing, TWO_TENSORS);
        Reading.assertRefused("one of these:" + listing, TWO_TENSORS, "--tensor", "b");
        Reading.assertRefused("leave out --tensor", npy("1,", 1), "--tensor", "a");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "BOOL | 8 | 0,8 | 'BOOL'",
                "C64 | 1 | 0,8 | complex numbers",
                "F4 | 16 | 0,8 | fewer than 8 bits",
                "F8_E3M4 | 8 | 0,8 | does not know",
                "F32 | 3 | 0,8 | span 8 bytes",
                "F32 | 2 | 8,0 | span -8 bytes",
                "F32 | 2 | 4,12 | cut short",
                "F32 | 10000000000 | 0,40000000000 | cut short",
                "F32 | 2 | 9223372036854775799,9223372036854775807 | cut short",
                "F32 | 4294967296,4294967296 | 0,0 | limit",
                "F32 | 0 | 0,0 | empty",
                "F32 | -2 | 0,8 | damaged",
                "F32 | 2.0 | 0,8 | damaged",
                "F32 | 2 | 0 | data_offsets"
            },
            quoteCharacter = '"')
    void refusesATensorThatItsHeaderGetsWrong(String dtype, String shape, String offsets, String phrase) {
        Reading.assertRefused(phrase, safetensors(entry(dtype, shape, offsets), new byte[8]));
    }

    @Test
    void refusesAHeaderPastItsLimits() {
        Reading.assertRefused("64 dimensions", safetensors(entry("U8", "1,".repeat(64) + "1", "0,1"), new byte[1]));
        Reading.assertRefused("16 levels", safetensors("{'__metadata__':" + "[".repeat(10_000), new byte[0]));
        Reading.assertRefused("no array", safetensors("{}", new byte[0]));
        for (long claimed : new long[] {1L << 30, 1L << 62, -1}) {
            byte[] file = TWO_TENSORS.clone();
            ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putLong(claimed);
            Reading.assertRefused("limit of 32 MB", file);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {ZipEntry.STORED, ZipEntry.DEFLATED})
    void readsAnNpz(int method) throws IOException {
        assertArrayEquals(new double[] {1, 2}, values(npz(method, Map.of("w", npy("2,", 1, 2))), new InputOptions()));
        byte[] objects = npy(1, "'|O'", "False", "1,", new byte[8]);
        byte[] file = npz(method, Map.of("a", npy("2,", 1, 2), "b", npy("1, 3", 3, 4, 5), "c", objects));
        assertArrayEquals(new double[] {3, 4, 5}, values(file, tensor("b")));
        Reading.assertRefused("\n  a  float32 (2,)\n  b  float32 (1, 3)\n  c  (cannot be read)", file);
        Reading.assertRefused("array 'c': it holds Python objects", file, "--tensor", "c");
    }

    @Test
    void refusesAnNpzWhoseBytesOrSizesAreWrong() throws IOException {
        byte[] stored = npz(ZipEntry.STORED, Map.of("w", npy("2,", 1, 2)));
        stored[directory(stored) - 1]++;
        Reading.assertRefused("checksum", stored);
        byte[] deflated = npz(ZipEntry.DEFLATED, Map.of("w", npy("400000000,", 1, 2)));
        Reading.assertRefused("cut short", deflated);
        int unpackedSize = directory(deflated) + 24;
        ByteBuffer.wrap(deflated).order(ByteOrder.LITTLE_ENDIAN).putInt(unpackedSize, 1_600_000_000);
        Reading.assertRefused("unpacks to more than the limit", deflated);
    }

    @Test
    void survivesDamage() throws IOException {
        InputOptions weight = tensor("a.weight");
        Mutations.check(TWO_TENSORS, 1000, file -> values(file, weight));
        InputOptions b = tensor("b");
        for (int method : new int[] {ZipEntry.STORED, ZipEntry.DEFLATED}) {
            byte[] valid = npz(method, Map.of("a", npy("2,", 1, 2), "b", npy("3,", 3, 4, 5)));
            // The checksum leaves no way to read wrong values.
            Mutations.check(valid, 300, file -> assertArrayEquals(new double[] {3, 4, 5}, values(file, b)));
        }
    }

    private static InputOptions tensor(String name) {
        return CommandLine.populateCommand(new InputOptions(), "--tensor", name);
    }

    /** Reads the values while their file is still open. */
    private static double[] values(byte[] file, InputOptions options) {
        OutputStream unused = OutputStream.nullOutputStream();
        Terminal terminal = new Terminal(new ByteArrayInputStream(file), unused, unused, false);
        try (Input input =
                new Input(Path.of("-"), options.build(), new Selection(List.of(), false, null, null, null), terminal)) {
            return input.read(Workers.sequential()).get(0).values();
        }
    }

    private static String entry(String dtype, String shape, String offsets) {
        return "{'w':{'dtype':'" + dtype + "','shape':[" + shape + "],'data_offsets':[" + offsets + "]}}";
    }

    /** Returns where a zip's central directory starts. */
    private static int directory(byte[] zip) {
        return new String(zip, ISO_8859_1).indexOf("PK\1\2");
    }
}
