package io.github.symdirect.bench.targets;

import static io.github.symdirect.bench.common.Markdown.number;

import io.github.symdirect.bench.common.Finished;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.bench.common.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The targets for large arrays: the whole process, in a small heap. NumPy writes the files and is the reference. */
record ArrayRows(Session session) {
    private static final int SIZE = 100_000_000;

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

    /** Takes a file and a statement, and prints the seconds of that alone. */
    private static final String TIME = """
            import sys, time, numpy as np
            values = np.load(sys.argv[1])
            start = time.perf_counter()
            exec(sys.argv[2])
            print(time.perf_counter() - start)
            """;

    void sorts() {
        session.prepareLauncher();
        int size = session.scaled(SIZE);
        try (Scratch scratch = new Scratch()) {
            Path floats = generate(scratch.file("float32.npy"), "float32", size);
            Path halves = generate(scratch.file("float16.npy"), "float16", size);
            List<Series> seconds = session.measure(List.of(
                    cluster("512m", floats, "-k", 256),
                    cluster("512m", halves, "-k", 256),
                    () -> Double.parseDouble(python(TIME, floats, "np.sort(values)")),
                    () -> Double.parseDouble(python(TIME, floats, "values.sort()"))));
            session.table(
                    "Large arrays: " + number(size) + " normal values, k = 256, 512 MB heap",
                    "whole process, s",
                    "NumPy " + python("import numpy; print(numpy.__version__)") + " on float32, s");
            session.row("float32, against `np.sort`", seconds.get(0), seconds.get(2), Target.atMost(4));
            session.row("float16, against `np.sort`", seconds.get(1), seconds.get(2), Target.atMost(2));
            session.row("float32, against a sort in place", seconds.get(0), seconds.get(3), Target.atMost(4));
            session.row("float16, against a sort in place", seconds.get(1), seconds.get(3), Target.atMost(2));
        }
    }

    /** Needs 4.4 GB of temporary files. */
    void billion() {
        session.prepareLauncher();
        int size = session.scaled(SIZE);
        try (Scratch scratch = new Scratch()) {
            Path small = generate(scratch.file("small.npy"), "float32", size);
            Path large = generate(scratch.file("large.npy"), "float32", 10L * size);
            List<Series> seconds =
                    session.measure(List.of(cluster("2g", large, "-k", 256), cluster("2g", small, "-k", 256)));
            session.table(
                    "Ten times as many float32 values: k = 256, 2 GB heap",
                    number(10.0 * size) + " values, s",
                    number(size) + " values, s");
            session.row("whole process", seconds.get(0), seconds.get(1), Target.atMost(10));
        }
    }

    void labels() {
        session.prepareLauncher();
        int rows = session.scaled(4096);
        try (Scratch scratch = new Scratch()) {
            Path matrix = generate(scratch.file("matrix.npy"), "float16", rows, 11_008);
            Path labels = scratch.file("labels.npy");
            List<Series> seconds = session.measure(List.of(
                    cluster("512m", matrix, "-k", 16, "--labels", labels),
                    cluster("512m", matrix, "-k", 16),
                    cluster("512m", matrix, "-k", 16, "--list", "--labels", labels),
                    cluster("512m", matrix, "-k", 16, "--list")));
            session.table(
                    "Quantising a " + number(rows) + " × 11,008 float16 matrix: k = 16, 512 MB heap",
                    "with `--labels OUT.npy`, s",
                    "without, s");
            session.row("a codebook for each row", seconds.get(0), seconds.get(1), Target.atMost(1.5));
            session.row("one codebook (`--list`)", seconds.get(2), seconds.get(3), Target.atMost(1.5));
        }
    }

    /** The fastest heuristic for this job takes as long as two of these sorts, or more where NumPy has AVX-512. */
    void weightedRows() {
        session.prepareLauncher();
        int rows = session.scaled(16_384);
        try (Scratch scratch = new Scratch()) {
            Path matrix = generate(scratch.file("matrix.npy"), "float16", rows, 4096);
            Path weights = generate(scratch.file("weights.npy"), "float32", 4096);
            python("import sys, numpy as np; np.save(sys.argv[1], np.exp(np.load(sys.argv[1])))", weights);
            List<Series> seconds = session.measure(List.of(
                    cluster("2g", matrix, "-k", 16, "--weights", weights, "--labels", scratch.file("labels.npy")),
                    () -> Double.parseDouble(python(TIME, matrix, "np.argsort(values.astype(np.float32))"))));
            session.table(
                    "A " + number(rows) + " × 4,096 float16 matrix with one vector of weights: k = 16",
                    "whole process, s",
                    "NumPy's `argsort` of the rows, s");
            session.row("with `--labels OUT.npy`", seconds.get(0), seconds.get(1), Target.atMost(2));
        }
    }

    void quantize() {
        session.prepareLauncher();
        int matrices = Math.max(1, session.scaled(100) / 10);
        try (Scratch scratch = new Scratch()) {
            List<Series> seconds =
                    session.measure(List.of(quantize(scratch, 10 * matrices), quantize(scratch, matrices)));
            session.table(
                    "`quantize` on BF16 matrices of 2,500 × 4,096: k = 16 for each row, 512 MB heap",
                    number(10 * matrices) + " matrices, s",
                    number(matrices) + " matrices, s");
            session.row("whole process", seconds.get(0), seconds.get(1), Target.atMost(10));
        }
    }

    private DoubleSupplier quantize(Scratch scratch, int matrices) {
        Path model = scratch.file(matrices + ".safetensors");
        python(GENERATE_MODEL, model, matrices);
        List<Object> start =
                List.of("env", "JAVA_OPTS=-Xmx512m", session.launcher().toAbsolutePath(), "quantize");
        Path output = scratch.file("output.safetensors");
        return () -> run(start, model, "-k", 16, "--output", output).seconds();
    }

    private DoubleSupplier cluster(String heap, Object... arguments) {
        List<Object> start =
                List.of("env", "JAVA_OPTS=-Xmx" + heap, session.launcher().toAbsolutePath(), "cluster", "--json");
        return () -> {
            Finished finished = run(start, arguments);
            if (!finished.out().lines().allMatch(line -> line.contains("\"optimal\":true"))) {
                throw new IllegalStateException("no proof of the optimum for " + List.of(arguments));
            }
            return finished.seconds();
        };
    }

    private static Path generate(Path file, String type, Object... shape) {
        run(List.of("python3", "-c", GENERATE, file, type), shape);
        return file;
    }

    private static String python(String program, Object... arguments) {
        return run(List.of("python3", "-c", program), arguments).out();
    }

    private static Finished run(List<Object> start, Object... rest) {
        return Finished.run(Stream.concat(start.stream(), Stream.of(rest))
                .map(Object::toString)
                .toList());
    }
}
