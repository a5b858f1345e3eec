package io.github.symdirect.bench.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** A temporary folder for the files that other processes read and write. */
public final class Scratch implements AutoCloseable {
    private static final int NPY_HEADER_BYTES = 128;

    private final Path folder;
    private int arrays;
    private final Set<Path> files = new LinkedHashSet<>();

    public Scratch() {
        try {
            folder = Files.createTempDirectory("symdirect-bench");
            folder.toFile().deleteOnExit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path file(String name) {
        Path file = folder.resolve(name);
        files.add(file);
        // For Ctrl-C, which skips close().
        file.toFile().deleteOnExit();
        return file;
    }

    public Path write(String name, byte[] content) {
        try {
            return Files.write(file(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the values in NumPy's format: little-endian doubles from byte 128 on. */
    public Path npy(double[] values) {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + values.length + ",), }";
        ByteBuffer bytes = ByteBuffer.allocate(NPY_HEADER_BYTES + Double.BYTES * values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0});
        int length = NPY_HEADER_BYTES - bytes.position() - Short.BYTES;
        bytes.putShort((short) length)
                .put((header + " ".repeat(length - 1 - header.length()) + "\n").getBytes(StandardCharsets.US_ASCII))
                .asDoubleBuffer()
                .put(values);
        arrays++;
        return write("values" + arrays + ".npy", bytes.array());
    }

    @Override
    public void close() {
        try {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
