package io.github.symdirect.bench.speed;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Scratch;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Large arrays and models: the whole process, in a small heap. NumPy writes the files. */
record ArrayRows(Harness harness) {
    private static final String SMALL_HEAP = "-Xmx512m";

    /** Takes a file, a type and a shape, and writes normal values in pieces. */
    private static final String GENERATE = """
            import sys, numpy as np
            shape = tuple(map(int, sys.argv[3:]))
            flat = np.lib.format.open_memmap(sys.argv[1], 'w+', sys.argv[2], shape).reshape(-1)
            random = np.random.default_rng(1)
            for start in range(0, flat.size, 1 << 22):
                piece = flat[start:start + (1 << 22)]
                piece[:] = random.standard_normal(piece.size, dtype=np.float32)
            flat.flush()
            """;

    /** Takes a file and a count, and writes a model of so many BF16 matrices of normal values, each 2,500 by 4,096. */
    private static final String GENERATE_MODEL = """
            import json, sys, numpy as np
            count, size = int(sys.argv[2]), 2500 * 4096
            header = json.dumps({f'layer.{i}': {'dtype': 'BF16', 'shape': [2500, 4096],
                    'data_offsets': [2 * size * i, 2 * size * (i + 1)]} for i in range(count)}).encode()
            random = np.random.default_rng(1)
            with open(sys.argv[1], 'wb') as file:
                file.write(len(header).to_bytes(8, 'little') + header)
                for i in range(count):
                    bits = random.standard_normal(size, dtype=np.float32).view(np.uint32)
                    file.write((bits >> 16).astype('<u2').tobytes())
            """;

    void arrays() {
        int size = harness.scaled(100_000_000);
        int rows = harness.scaled(16_384);
        harness.processTable("Arrays of normal values, in a 512 MB heap");
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("values.npy");
            for (String type : List.of("float32", "float16")) {
                generate(file, type, size);
                harness.processRow(number(size) + " " + type + ", `-k 256`", SMALL_HEAP, "cluster --json -k 256", file);
            }
            Path weights = generate(scratch.file("weights.npy"), "float32", 4096);
            python("import sys, numpy as np; np.save(sys.argv[1], np.exp(np.load(sys.argv[1])))", weights);
            harness.processRow(
                    number(rows) + " weighted rows of 4,096 float16, `-k 16 --labels OUT.npy`",
                    SMALL_HEAP,
                    "cluster --json -k 16",
                    generate(file, "float16", rows, 4096),
                    "--weights",
                    weights,
                    "--labels",
                    scratch.file("labels.npy"));
        }
    }

    void billion() {
        int size = harness.scaled(1_000_000_000);
        int matrices = harness.scaled(100);
        harness.processTable("A billion normal values");
        try (Scratch scratch = new Scratch()) {
            Path file = generate(scratch.file("values.npy"), "float32", size);
            harness.processRow(number(size) + " float32, `-k 256`, 2 GB heap", "-Xmx2g", "cluster --json -k 256", file);
        }
        try (Scratch scratch = new Scratch()) {
            Path model = scratch.file("model.safetensors");
            python(GENERATE_MODEL, model, matrices);
            harness.processRow(
                    "`quantize -k 16` on " + matrices + " BF16 matrices of 2,500 × 4,096, 512 MB heap",
                    SMALL_HEAP,
                    "quantize -k 16",
                    model,
                    "--output",
                    scratch.file("output.safetensors"));
        }
    }

    private static Path generate(Path file, String type, Object... shape) {
        python(GENERATE, Stream.concat(Stream.of(file, type), Stream.of(shape)).toArray());
        return file;
    }

    private static void python(String program, Object... arguments) {
        Finished.run(Stream.concat(Stream.of("python3", "-c", program), Stream.of(arguments))
                .map(Object::toString)
                .toList());
    }
}
