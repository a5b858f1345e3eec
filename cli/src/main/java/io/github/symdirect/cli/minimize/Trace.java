package io.github.symdirect.cli.minimize;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.symdirect.cli.common.Numbers;
import io.github.symdirect.cli.common.OutputFile;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.file.Files;

/**
 * The file of {@code --trace}. Rows wait in a nameless temporary file, so a run of any length needs no memory for
 * them and a killed one leaves nothing. It is written through {@code java.io}, which an interrupt does not close.
 */
final class Trace implements AutoCloseable {
    private final OutputFile file;
    private final boolean withLowerBound;
    private final RandomAccessFile spool;
    private final PrintWriter rows;

    Trace(OutputFile file, boolean withLowerBound) throws IOException {
        this.file = file;
        this.withLowerBound = withLowerBound;
        File temporary = Files.createTempFile("symdirect-trace", ".csv").toFile();
        spool = new RandomAccessFile(temporary, "rw");
        if (!temporary.delete()) {
            temporary.deleteOnExit();
        }
        rows = new PrintWriter(new FileOutputStream(spool.getFD()), false, US_ASCII);
        rows.print("iteration,evaluations,f,inside,partial,outside" + (withLowerBound ? ",lowerBound\n" : "\n"));
    }

    void add(Round round) {
        rows.print(round.iteration() + "," + round.evaluations() + "," + cell(round.value()) + "," + round.inside()
                + "," + round.partial() + "," + round.outside()
                + (withLowerBound ? "," + cell(round.lowerBound()) : "") + "\n");
    }

    void save() {
        file.write(out -> {
            if (rows.checkError()) {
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

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Numbers.exact(value);
    }
}
