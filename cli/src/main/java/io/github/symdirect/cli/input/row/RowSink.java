package io.github.symdirect.cli.input.row;

/** Collects output for some consecutive rows, on any one thread. */
public interface RowSink {
    /** How many rows a sink collects at a time, where one sink takes all rows. */
    int FLUSH_ROWS = 1 << 12;

    /** Takes a row, with its index among the values that were read. */
    void add(int index, Row row);

    /** Hands on what has been collected. Sinks are flushed in the order of their rows, on the thread that asked for the rows. */
    void flush();
}
