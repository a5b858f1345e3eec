package io.github.symdirect.cli.input.array;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.github.symdirect.cli.common.Failures;
import io.github.symdirect.cli.common.Wording;
import io.github.symdirect.cli.input.bytes.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A sharded model: an index in JSON, whose {@code weight_map} names for each tensor a safetensors file beside it. */
public final class Shards implements Archive {
    private static final int HEAD_BYTES = 1 << 16;

    /** A folder stands for the file that the first of these finds, since it may hold the index of another format too. */
    private static final List<String> MODEL_FILES = List.of(
            "[^.].*\\.safetensors\\.index(\\..+)?\\.json",
            "(.+\\.)?index\\.json(?<!\\.bin\\.index\\.json)",
            "[^.].*\\.safetensors");

    private final Path index;
    private final Map<String, Object> indexMetadata = new LinkedHashMap<>();
    private final SortedMap<Path, Archive> shards = new TreeMap<>();
    private final Map<String, Path> shardOfTensor = new LinkedHashMap<>();

    Shards(Source source) throws IOException {
        index = source.path();
        if (!Files.isRegularFile(index)) {
            throw new IllegalArgumentException(
                    "it is the index of a sharded model, whose shards lie beside it; name its file");
        }
        Map<String, Path> listed = readIndex(source);
        for (Path shard : listed.values()) {
            if (!shards.containsKey(shard)) {
                shards.put(shard, openShard(source, shard));
            }
        }
        shards.forEach((shard, archive) -> archive.names().forEach(name -> place(name, shard)));
        listed.forEach((name, shard) -> {
            if (!shard.equals(shardOfTensor.get(name))) {
                throw new IllegalArgumentException("its index puts tensor " + Wording.quote(name) + " in shard "
                        + quote(shard) + ", which does not hold it; fetch the model again");
            }
        });
    }

    /** Returns the index or the only safetensors file of a model's folder, and any other path as it is. */
    public static Path modelFile(Path path) throws IOException {
        if (Source.isStandardInput(path) || !Files.isDirectory(path)) {
            return path;
        }
        List<String> names;
        try (Stream<Path> files = Files.list(path)) {
            names = files.map(file -> file.getFileName().toString()).sorted().toList();
        }
        for (String pattern : MODEL_FILES) {
            List<String> found =
                    names.stream().filter(name -> name.matches(pattern)).toList();
            if (found.size() == 1) {
                return path.resolve(found.get(0));
            }
            if (found.size() > 1) {
                throw new IllegalArgumentException("it is a folder with no single index of a model; name one of "
                        + Wording.list(found.stream().map(Wording::quote).toList()));
            }
        }
        throw new IllegalArgumentException("it is a folder that holds no safetensors model; name a file");
    }

    /** A table in JSON may have a column of this name too, but hardly one of texts by key. */
    static boolean isIndex(Source source, String head) throws IOException {
        return head.replace("\u00EF\u00BB\u00BF", "").stripLeading().startsWith("{")
                && Pattern.compile("\"weight_map\"\\s*:\\s*\\{\\s*(}|\"[^\"]*\"\\s*:\\s*\")")
                        .matcher(source.head(HEAD_BYTES))
                        .find();
    }

    /** Returns each shard by its name, which leads from the folder of the index and stays inside it. */
    public Map<Path, Archive> byName() {
        return Collections.unmodifiableMap(shards);
    }

    /** Returns the numbers and texts in the index's {@code metadata}. */
    public Map<String, Object> indexMetadata() {
        return Collections.unmodifiableMap(indexMetadata);
    }

    @Override
    public List<String> names() {
        return List.copyOf(shardOfTensor.keySet());
    }

    @Override
    public Entry entry(String name) throws IOException {
        return shardOf(name).entry(name);
    }

    @Override
    public Tensor openStored(String name) throws IOException {
        try {
            return shardOf(name).openStored(name);
        } catch (IllegalArgumentException e) {
            throw inShard(Objects.requireNonNull(shardOfTensor.get(name)), e);
        }
    }

    private Archive shardOf(String name) {
        return Objects.requireNonNull(shards.get(shardOfTensor.get(name)));
    }

    private void place(String name, Path shard) {
        Path other = shardOfTensor.put(name, shard);
        if (other != null) {
            throw new IllegalArgumentException("tensor " + Wording.quote(name) + " is in two shards, " + quote(other)
                    + " and " + quote(shard) + "; save the model again");
        }
    }

    private Archive openShard(Source ofIndex, Path shard) {
        Path file = index.resolveSibling(shard);
        try {
            if (!Files.isRegularFile(file)) {
                throw new IllegalArgumentException("it is missing; fetch it into the folder of the index");
            }
            Source source = ofIndex.companion(file);
            if (!Safetensors.isStart(source.head(16))) {
                throw new IllegalArgumentException("it is not a safetensors file");
            }
            return new Safetensors(source);
        } catch (IOException | IllegalArgumentException e) {
            throw inShard(shard, e);
        }
    }

    private Map<String, Path> readIndex(Source source) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        Map<String, Path> listed = new LinkedHashMap<>();
        try (InputStream in = source.open();
                JsonParser json = factory.createParser(in)) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
                if (isObject && key.equals("weight_map")) {
                    readWeightMap(json, listed);
                } else if (isObject && key.equals("metadata")) {
                    readMetadata(json);
                }
                json.skipChildren();
            }
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("the JSON of its index is broken; fetch or save it again", e);
        }
        return listed;
    }

    private static void readWeightMap(JsonParser json, Map<String, Path> listed) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_STRING) {
                throw new IllegalArgumentException("its index names no shard for tensor " + Wording.quote(name));
            }
            listed.put(name, shardName(json.getText()));
        }
    }

    private void readMetadata(JsonParser json) throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (token.isNumeric() || token == JsonToken.VALUE_STRING) {
                indexMetadata.put(key, token.isNumeric() ? json.getNumberValue() : json.getText());
            }
            json.skipChildren();
        }
    }

    /** Only the name is checked. The file may be a link that leads elsewhere, as all are in Hugging Face's cache. */
    private static Path shardName(String name) {
        String start = "the shard name " + Wording.quote(name) + " in its index ";
        try {
            Path path = Path.of(name);
            if (path.getRoot() != null
                    || name.startsWith("\\")
                    || List.of(name.split("[/\\\\]")).contains("..")) {
                throw new IllegalArgumentException(start + "leaves the model's folder; shards must lie inside it");
            }
            return path.normalize();
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException(start + "cannot be a file's name", e);
        }
    }

    private static IllegalArgumentException inShard(Path shard, Exception failure) {
        return new IllegalArgumentException("shard " + quote(shard) + ": " + Failures.reason(failure), failure);
    }

    private static String quote(Path shard) {
        return Wording.quote(shard.toString());
    }
}
