package io.github.symdirect.cli.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of one run. It refuses, before the work starts, an output that cannot or must not be written. */
public final class OutputFiles {
    private static final int MAX_LINKS = 40;

    /** The endings by which people and programs expect a format. Any other, such as .txt or .out, promises none. */
    private static final String KNOWN_FORMATS = "csv tsv tab psv json jsonl ndjson geojson xml html htm yaml yml toml"
            + " xlsx xlsm xlsb xls ods numbers doc docx parquet parq pq arrow arrows feather ipc orc avro"
            + " npy npz safetensors gguf ggml onnx pt pth ckpt pb tflite keras pkl pickle joblib msgpack"
            + " h5 hdf hdf5 nc zarr mat rds rda rdata sav dta sas7bdat fits db sqlite sqlite3 duckdb dbf shp gpkg"
            + " gz gzip tgz bz2 xz zst zstd lz4 br zip 7z rar tar png svg jpg jpeg gif bmp webp tif tiff pdf";

    private final Map<Path, String> taken = new LinkedHashMap<>(Map.of(Path.of("/dev/stdout"), "standard output"));

    /** Protects a file that the run reads, or writes by other means; {@code role} is such as "the input". */
    public void protect(String role, Path path) {
        taken.put(path, role);
    }

    /** Protects an input. For "-" that is the file, if any, from which standard input was redirected. */
    public void protectInput(String role, Path path) {
        protect(role, path.toString().equals("-") ? Path.of("/dev/stdin") : path);
    }

    /** Claims an output that is written in one of these formats, each given by its ending, and refuses any other's name. */
    public OutputFile claim(String option, Path path, List<String> formats) {
        OutputFile file = claim(option, path);
        String promised = promisedFormat(path);
        if (promised != null && !formats.contains(promised)) {
            throw new IllegalArgumentException("cannot write " + option + " " + path + ": the name promises ."
                    + promised + ", which " + option + " does not write; end it in ." + String.join(" or .", formats));
        }
        return file;
    }

    /** Returns the ending of a name, in lower case, if it is that of a known format. */
    public static @Nullable String promisedFormat(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        String ending = name.substring(name.lastIndexOf('.') + 1);
        return name.contains(".") && List.of(KNOWN_FORMATS.split(" ")).contains(ending) ? ending : null;
    }

    /** Returns the output that {@code option} names. Call {@link #protect} first. */
    public OutputFile claim(String option, Path path) {
        String refusal = "cannot write " + option + " " + path + ": ";
        if (path.toString().equals("-")) {
            throw new IllegalArgumentException(refusal + "standard output holds the result; name a file");
        }
        if (Files.isDirectory(path)) {
            throw new IllegalArgumentException(refusal + "it is a folder; name a file");
        }
        try {
            for (Map.Entry<Path, String> other : taken.entrySet()) {
                if (sameFile(path, other.getKey())) {
                    throw new IllegalArgumentException(
                            refusal + "that would overwrite " + other.getValue() + "; choose another name");
                }
            }
            OutputFile file = new OutputFile(path, destination(path));
            file.checkWritable();
            protect("the file of " + option, path);
            return file;
        } catch (IOException e) {
            throw new IllegalArgumentException(refusal + Failures.reason(e), e);
        }
    }

    private static boolean sameFile(Path output, Path other) throws IOException {
        if (Files.exists(other)) {
            return Files.isRegularFile(output) && Files.isSameFile(output, other);
        }
        return Files.isDirectory(other.toAbsolutePath().resolveSibling("."))
                && destination(output).equals(destination(other));
    }

    /** Follows links, also to a file that does not exist yet, so that a rename replaces the file and not the link. */
    static Path destination(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            return path;
        }
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target.resolveSibling(".").toRealPath().resolve(target.getFileName());
    }
}
