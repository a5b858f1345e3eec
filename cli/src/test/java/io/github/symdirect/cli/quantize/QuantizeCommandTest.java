package io.github.symdirect.cli.quantize;

import static io.github.symdirect.cli.ArrayBytes.floats;
import static io.github.symdirect.cli.ArrayBytes.npy;
import static io.github.symdirect.cli.ArrayBytes.npz;
import static io.github.symdirect.cli.quantize.Models.quantize;
import static io.github.symdirect.cli.quantize.Models.tensor;
import static io.github.symdirect.cli.quantize.Models.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.common.OutputFile;
import io.github.symdirect.cli.common.OutputFolder;
import io.github.symdirect.cli.quantize.Models.Given;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that {@code quantize} reads and writes, and what it refuses. */
class QuantizeCommandTest {
    @TempDir
    Path folder;

    private Path model;
    private Path out;

    @BeforeEach
    void writeModel() throws IOException {
        out = folder.resolve("out");
        model = Models.write(
                folder.resolve("model.safetensors"),
                new Given("packed", "F4", "2,3", ByteBuffer.wrap(new byte[] {1, 2, 3})),
                new Given("ids", "I8", "1,2", ByteBuffer.wrap(new byte[] {-1, 7})),
                tensor("a.weight", "1,3", 1, 2, 9),
                tensor("a.bias", "2", 3, Double.NaN),
                tensor("b.weight", "2,2", 1, 3, 5, 9),
                tensor("empty", "0,4"),
                tensor("scalar", "", 7));
    }

    @Test
    void copiesWhatIsNoFloatMatrixAndKeepsTheMetadata() throws IOException {
        quantize(model, out, "-k 2 --group-size 2 --exclude b.*").succeeded();
        assertEquals(
                "{a.weight.codebook=float32 (1, 2), a.weight.scales=float32 (1, 2), a.bias=float32 (2,),"
                        + " b.weight=float32 (2, 2), empty=float32 (0, 4), scalar=float32 (), packed='F4' (2, 3),"
                        + " ids=int8 (1, 2), a.weight.codes=uint8 (1, 3)}",
                Models.entries(out).toString());
        for (String name : List.of("packed", "ids", "a.bias", "b.weight", "scalar")) {
            assertArrayEquals(values(model, name), values(out, name), name);
        }
        assertEquals(
                Map.of("format", "pt", "symdirect_format", "1", "symdirect_group_size", "2"), Models.metadata(out));
        long header = ByteBuffer.wrap(Files.readAllBytes(out))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        assertEquals(0, header % 8);
        assertEquals(8 + header + 4 * 11 + 3 + 2 + 3, Files.size(out));
        quantize(out, folder.resolve("again"), "-k 2").refused("quantised already");

        quantize(model, out, "-k 1 --dense").succeeded();
        assertEquals(Models.entries(model), Models.entries(out));
        assertEquals(Map.of("format", "pt"), Models.metadata(out));
        assertArrayEquals(new double[] {2, 2, 7, 7}, values(out, "b.weight"));
    }

    @Test
    void aFolderWithOneFileGivesAFolderUnlessTheOutputIsNamedAsAFile(@TempDir Path other) throws IOException {
        quantize(folder, other.resolve("small"), "-k 2").succeeded();
        quantize(folder, other.resolve("small.safetensors"), "-k 2").succeeded();
        assertArrayEquals(
                Files.readAllBytes(other.resolve("small.safetensors")),
                Files.readAllBytes(other.resolve("small/model.safetensors")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "1,2"})
    void theWeightsOfOneRowMayKeepTheFirstAxis(String shape) throws IOException {
        Path weights = Models.write(folder.resolve("weights"), tensor("b.weight", shape, 3, 1));
        quantize(model, out, "-k 1 --tensor b.weight --weights", weights).succeeded();
        assertArrayEquals(new double[] {1.5, 6}, values(out, "b.weight.codebook"));
    }

    @ParameterizedTest
    @CsvSource({
        "-k 2, a.weight b.weight",
        "-k 2 --tensor a.*, a.weight",
        "-k 2 --tensor scalar --tensor [!a].weigh?, b.weight scalar",
        "-k 2 --tensor * --exclude [a-a]*, b.weight"
    })
    void printsALineForEachChosenTensor(String options, String names) {
        assertEquals(
                List.of(("tensor " + names + " total").split(" ")),
                quantize(model, out, options)
                        .succeeded()
                        .out()
                        .lines()
                        .map(line -> line.split(" ", -1)[0])
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "-k 0, from 1 to 65536",
        "-k 65537, from 1 to 65536",
        "-k 2 -k 3, only once",
        "-k 2 --group-size 0, at least 1",
        "-k 2 --per column, --per",
        "-k 1 --fix-center 0 --fix-center 1, allows only 1",
        "-k 2 --fix-center 1e39, finite float32",
        "-k 2 --tensor a.weight --tensor weight, matches no tensor",
        "-k 2 --exclude c*, matches no tensor",
        "-k 2 --tensor [z-a], reversed range",
        "-k 2 --tensor ids, hold no floats",
        "-k 2 --tensor empty, are empty",
        "-k 2 --exclude *, leaves no tensor",
        "-k 2 --tensor a.weight --tensor a.bias, tensor 'a.bias': element [1] is NaN"
    })
    void refusesBeforeItWrites(String options, String phrase) throws IOException {
        quantize(model, out, options).refused(phrase);
        assertEquals(List.of(model), list(folder));
    }

    @Test
    void refusesBadWeightsAndValues() throws IOException {
        Path weights = folder.resolve("weights");
        Given first = tensor("a.weight", "3", 1, 1, 1);
        Map<String, Given> faults = Map.of(
                "'b.weight' are missing", tensor("b", "2", 1, 1),
                "have the shape (2, 1)", tensor("b.weight", "2,1", 1, 1),
                "element [1] is -1, which is negative", tensor("b.weight", "2", 1, -1),
                "element [0] is NaN", tensor("b.weight", "2", Double.NaN, 1));
        for (Map.Entry<String, Given> fault : faults.entrySet()) {
            quantize(model, out, "-k 2 --weights", Models.write(weights, first, fault.getValue()))
                    .refused(fault.getKey());
        }
        Files.write(weights, npy("2,", 3, 1));
        quantize(model, out, "-k 1 --weights", weights).refused("weights of one tensor");
        quantize(model, weights, "-k 1 --weights", weights).refused("overwrite the weights");
        Path infinite = Files.write(folder.resolve("x.npy"), npy("1, 2", 1, Float.NEGATIVE_INFINITY));
        quantize(infinite, out, "-k 2").refused("element [0, 1] is infinite");
        assertFalse(Files.exists(out));
        quantize(model, out, "-k 1 --tensor b.weight --weights", weights).succeeded();
        assertArrayEquals(new double[] {1.5, 6}, values(out, "b.weight.codebook"));
    }

    @Test
    void losesNoFileAndNoTensor() throws IOException {
        quantize(model, model, "-k 2").refused("overwrite the model");
        quantize(folder, model, "-k 2").refused("overwrite the model");
        quantize(model, folder.resolve("out.gguf"), "-k 2").refused("promises .gguf");
        Models.write(model, tensor("w", "1,2", 1, 2), tensor("w.codes", "1", 5));
        quantize(model, out, "-k 2").refused("needs the name 'w.codes'");
        quantize(model, out, "-k 2 --dense").succeeded();
        quantize(Files.writeString(model, "1,2\n"), out, "-k 2").refused("not a safetensors file");
        assertArrayEquals(new double[] {5}, values(out, "w.codes"));
    }

    @ParameterizedTest
    @ValueSource(ints = {ZipEntry.STORED, ZipEntry.DEFLATED})
    void readsNumpyFilesInAnyOrder(int method) throws IOException {
        byte[] bigEndian = {0x3c, 0, 0x44, 0, 0x40, 0, 0x48, 0};
        byte[] fortran = npy(1, "'>f2'", "True", "2, 2", bigEndian);
        byte[] mask = npy(1, "'|b1'", "False", "2,", new byte[] {1, 0});
        Path archive =
                Files.write(folder.resolve("m.npz"), npz(method, Map.of("w", fortran, "kept", fortran, "mask", mask)));
        quantize(archive, out, "-k 1 --dense --exclude kept").succeeded();
        assertEquals(
                Map.of("w", "float16 (2, 2)", "kept", "float16 (2, 2)", "mask", "'BOOL' (2,)"), Models.entries(out));
        assertArrayEquals(new double[] {1.5, 1.5, 6, 6}, values(out, "w"));
        assertArrayEquals(new double[] {1, 2, 4, 8}, values(out, "kept"));
        Path single = Files.write(folder.resolve("w.npy"), npy(1, "'<f4'", "True", "2, 2", floats(1, 8, 2, 9)));
        quantize(single, out, "-k 2 --per tensor").succeeded();
        assertArrayEquals(new double[] {0, 0, 1, 1}, values(out, "w.codes"));
    }

    @Test
    void aShardedModelBecomesAFolderOfTheSameShards() throws IOException {
        Path shards = shards("sub/2.safetensors");
        quantize(shards, out, "-k 2").succeeded();
        assertEquals("""
                {"metadata":{"total_size":24,"total_parameters":5},"weight_map":{"a.codebook":"1.safetensors",\
                "a.codes":"1.safetensors","b.codebook":"sub/2.safetensors","b.codes":"sub/2.safetensors",\
                "c":"sub/2.safetensors"}}
                """, Files.readString(out.resolve("model.safetensors.index.json")));
        assertArrayEquals(new double[] {3, 4}, values(out, "b.codebook"));
        for (Path taken : List.of(out, shards, shards.resolve("sub"))) {
            quantize(shards, taken, "-k 2").refused("holds files already");
        }
        quantize(shards, folder.resolve("one.safetensors"), "-k 2").refused("folder of shards");
        Path inside = Files.createDirectory(shards.resolve("small"));
        quantize(shards.resolve("model.safetensors.index.json"), inside, "-k 2").succeeded();
        assertEquals(Models.entries(out), Models.entries(inside));
    }

    @ParameterizedTest
    @CsvSource({"3.safetensors, missing", "../blob, leaves the model's folder"})
    void refusesABadShard(String name, String phrase) throws IOException {
        quantize(shards(name), out, "-k 2").refused(name, phrase);
        assertFalse(Files.exists(out));
    }

    @Test
    void aFolderThatFailsLeavesNothing() throws IOException {
        OutputFile.Content<FileChannel> failing = channel -> {
            channel.write(ByteBuffer.allocate(1));
            throw new IOException("no space");
        };
        OutputFolder claimed = OutputFolder.claim("--output", out);
        Exception failure =
                assertThrows(UncheckedIOException.class, () -> claimed.write(Map.of(Path.of("a/b/c"), failing)));
        assertTrue(String.valueOf(failure.getMessage()).contains("no space"));
        assertEquals(List.of(model), list(folder));
    }

    /** The first shard is a link that leads out of the folder, as in Hugging Face's cache. */
    private Path shards(String second) throws IOException {
        Path shards = folder.resolve("shards");
        Files.createDirectories(shards.resolve("sub"));
        Files.createSymbolicLink(
                shards.resolve("1.safetensors"), Models.write(folder.resolve("blob"), tensor("a", "1,2", 1, 2)));
        Models.write(shards.resolve("sub/2.safetensors"), tensor("b", "1,2", 3, 4), tensor("c", "1", 5));
        String index = "{'metadata': {'total_size': 20, 'total_parameters': 5},"
                + " 'weight_map': {'a': '1.safetensors', 'b': 'X', 'c': 'X'}}";
        Files.writeString(
                shards.resolve("model.safetensors.index.json"),
                index.replace("X", second).replace('\'', '"'));
        return shards;
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
