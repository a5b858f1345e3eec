package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.ArrayBytes;
import io.github.symdirect.cli.Run;
import io.github.symdirect.cli.input.format.array.ElementType;
import io.github.symdirect.cli.input.format.array.Tensor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes models, quantises them and reads the results. */
final class Models {
    /** A tensor to be written. The shape is a JSON list without its brackets. */
    record Given(String name, String dtype, String shape, ByteBuffer bytes) {}

    private Models() {}

    /** Replaces each value by what its type stores. */
    static Given tensor(String name, ElementType type, String shape, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
        type.encode(values, values.length, bytes);
        return new Given(name, type.dtype(), shape, bytes);
    }

    static Given tensor(String name, String shape, double... values) {
        return tensor(name, ElementType.FLOAT32, shape, values);
    }

    static Path write(Path file, Given... tensors) throws IOException {
        StringJoiner header = new StringJoiner(",", "{", "}").add("'__metadata__':{'format':'pt'}");
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (Given each : tensors) {
            int begin = data.size();
            data.write(each.bytes.array());
            header.add("'" + each.name + "':{'dtype':'" + each.dtype + "','shape':[" + each.shape + "],'data_offsets':["
                    + begin + "," + data.size() + "]}");
        }
        return Files.write(file, ArrayBytes.safetensors(header.toString(), data.toByteArray()));
    }

    /** The options are split at spaces; those that follow them are not. */
    static Run quantize(Path model, Path output, String options, Object... more) {
        List<Object> command = new ArrayList<>(List.of("quantize", model, "--output", output));
        command.addAll(List.of(options.split(" ")));
        command.addAll(List.of(more));
        return Run.of(command.toArray());
    }

    /** Returns a tensor's values, or its bytes if its type is no number. */
    static double[] values(Path path, String name) throws IOException {
        try (TensorFile file = open(path)) {
            Tensor tensor = file.archive.openStored(name);
            return tensor.load(0, tensor.size());
        }
    }

    /** Returns each tensor's type and shape, as in "float32 (2, 3)". */
    static Map<String, String> entries(Path path) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        try (TensorFile file = open(path)) {
            file.archive
                    .names()
                    .forEach(name -> entries.put(name, file.entry(name).toString()));
        }
        return entries;
    }

    static Map<String, String> metadata(Path path) throws IOException {
        try (TensorFile file = open(path)) {
            return file.archive.metadata();
        }
    }

    private static TensorFile open(Path path) {
        return new TensorFile(path.toString(), path, InputStream.nullInputStream());
    }
}
