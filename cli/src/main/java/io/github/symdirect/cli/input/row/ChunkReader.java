package io.github.symdirect.cli.input.row;

import java.io.IOException;

/** Reads a table chunk by chunk. A chunk is a run of whole rows, and is the same in every pass and on any number of threads. */
public interface ChunkReader<T> {
    /**
     * Reads one chunk, on any thread. The result may be dropped and the rows read again, so nothing else may change.
     *
     * @param id tells the chunk from the table's others
     */
    T read(long id, RowReader rows) throws IOException;

    /** Takes each chunk's result in the table's order, on the calling thread, and returns whether to go on. */
    boolean accept(long id, T result) throws IOException;
}
