package io.github.symdirect.cli.cluster;

import java.io.IOException;
import java.io.Writer;

/** Passes text on to a terminal with "?" for each control character that could drive it. Tabs and line feeds stay. */
final class PrintableWriter extends Writer {
    private final Writer out;

    PrintableWriter(Writer out) {
        this.out = out;
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        char[] printable = new char[length];
        for (int i = 0; i < length; i++) {
            char c = text[offset + i];
            printable[i] = Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c;
        }
        out.write(printable);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
