package io.github.symdirect.cli.input.array;

import static io.github.symdirect.cli.ArrayBytes.floats;
import static io.github.symdirect.cli.ArrayBytes.safetensors;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.symdirect.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardsTest {
    @TempDir
    Path folder;

    private Path model;

    /** The second shard is a link that leads out of the folder, as in Hugging Face's cache. */
    @BeforeEach
    void writeShards() throws IOException {
        model = Files.createDirectory(folder.resolve("model"));
        Files.write(model.resolve("1.safetensors"), shard("a", 1, 3));
        Files.write(model.resolve("twin.safetensors"), shard("a", 1, 3));
        Files.createSymbolicLink(model.resolve("2.safetensors"), Files.write(folder.resolve("blob"), shard("b", 5, 9)));
        Files.writeString(model.resolve("pytorch_model.bin.index.json"), "{}");
    }

    @Test
    void clusterTakesTheIndexOrItsFolder() throws IOException {
        for (Path path : List.of(index("2.safetensors"), model)) {
            assertEquals(
                    List.of(7.0),
                    Run.of("cluster", path, "-k", 1, "--tensor", "b", "--json")
                            .json()
                            .get("centers"));
            Run.of("cluster", path, "-k", 1).refused("\n  a  float32 (2,)\n  b  float32 (2,)");
        }
        Run.withInput(Files.readAllBytes(index("2.safetensors")), "cluster", "-", "-k", 1)
                .refused("name its file");
    }

    @ParameterizedTest
    @CsvSource({
        "3.safetensors, missing",
        "../blob, leaves the model's folder",
        "x/../../blob, leaves the model's folder",
        "1.safetensors, does not hold it",
        "twin.safetensors, two shards",
        "pytorch_model.bin.index.json, not a safetensors file"
    })
    void refusesAShardByItsName(String shard, String phrase) throws IOException {
        Run.of("cluster", index(shard), "-k", 1, "--tensor", "a").refused(shard, phrase);
    }

    @Test
    void refusesAnAbsoluteNameAndAFolderWithoutOneModel() throws IOException {
        Run.of("cluster", model, "-k", 1).refused("no single index", "'1.safetensors'");
        Run.of("cluster", folder, "-k", 1).refused("no safetensors model");
        Run.of("cluster", index(folder.resolve("blob").toString()), "-k", 1).refused("leaves the model's folder");
    }

    private Path index(String second) throws IOException {
        String json = "{'metadata': {'total_size': 16}, 'weight_map': {'a': '1.safetensors', 'b': '" + second + "'}}";
        return Files.writeString(model.resolve("model.safetensors.index.json"), json.replace('\'', '"'));
    }

    private static byte[] shard(String name, float... values) {
        return safetensors("{'" + name + "':{'dtype':'F32','shape':[2],'data_offsets':[0,8]}}", floats(values));
    }
}
