package io.github.symdirect.cli.minimize.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.symdirect.cli.common.OutputFile;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.file.Files;

/**
 * An output whose lines wait in a nameless temporary file, so a run of any length needs no memory for them and a killed
 * one leaves nothing. It is written through {@code java.io}, which an interrupt does not close.
 */
public final class SpooledFile implements AutoCloseable {
    private final OutputFile file;
    private final RandomAccessFile spool;
    private final PrintWriter lines;

    public SpooledFile(OutputFile file) throws IOException {
        this.file = file;
        File temporary = Files.createTempFile("symdirect-rows", ".csv").toFile();
        spool = new RandomAccessFile(temporary, "rw");
        if (!temporary.delete()) {
            temporary.deleteOnExit();
        }
        lines = new PrintWriter(new FileOutputStream(spool.getFD()), false, US_ASCII);
    }

    void add(String line) {
        lines.print(line + "\n");
    }

    void save() {
        file.write(out -> {
            if (lines.checkError()) {
                throw new IOException("its rows did not fit in " + System.getProperty("java.io.tmpdir"));
            }
            spool.seek(0);
            new FileInputStream(spool.getFD()).transferTo(out);
        });
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }
}
