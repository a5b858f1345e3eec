package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.ChunkReader;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.Wave;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a text on several threads. Each chunk is parsed as if it began a row. If it does, its parse shows
 * whether the next one does too: not if it ends inside quotes. Then the unfinished row moves to the next chunk, whose
 * first parse is dropped. So the rows are those that one parse from the start would give.
 */
final class ChunkScan<T> {
    /** Splits a chunk into rows, given the number of its first line. */
    @FunctionalInterface
    interface Parser {
        RowReader open(TextChunk chunk, long firstLine);
    }

    /** Threads wait for each other at the end of a wave, for about half a chunk's time. */
    private static final int MIN_WAVE_CHUNKS = 32;

    private static final int WAVE_CHUNKS_PER_THREAD = 4;

    /**
     * One thread parses the first chunks. Until the JIT compiler is done, threads would share its counters and take its
     * core, and two would be slower than one: see {@code bench speed commands}.
     */
    private static final int WARM_UP_CHUNKS = 64;

    private record Numbered(TextChunk text, long firstLine) {}

    private final ChunkCutter cutter;
    private final Parser parser;
    private final LineRange lines;
    private final Workers workers;
    private final ChunkReader<T> reader;
    private long nextLine = 1;
    private long chunksParsed;
    private Wave.Task<List<TextChunk>> nextChunks;
    /** The start of a row whose quotes are still open. */
    private @Nullable Numbered unfinished;

    ChunkScan(ChunkCutter cutter, Parser parser, LineRange lines, Workers workers, ChunkReader<T> reader) {
        this.cutter = cutter;
        this.parser = parser;
        this.lines = lines;
        this.workers = workers;
        this.reader = reader;
        nextChunks = () -> cutter.next(1);
    }

    void run() throws IOException {
        while (nextLine <= lines.last()) {
            List<TextChunk> chunks = nextChunks.run();
            if (chunks.isEmpty()) {
                break;
            }
            if (!runWave(number(chunks))) {
                return;
            }
            cutter.recycle(chunks);
        }
        if (unfinished != null) {
            throw DelimitedRows.MalformedRowException.openQuote(unfinished.firstLine);
        }
    }

    /** Gives each chunk its first line, and leaves out the lines that are not wanted. */
    private List<Numbered> number(List<TextChunk> chunks) {
        int[] counts = new int[chunks.size()];
        workers.run(
                counts.length,
                (index, worker) -> counts[index] = chunks.get(index).lineEnds());
        List<Numbered> wanted = new ArrayList<>();
        for (int i = 0; i < counts.length && nextLine <= lines.last(); nextLine += counts[i++]) {
            if (nextLine + counts[i] >= lines.first()) {
                TextChunk text = chunks.get(i);
                text = nextLine + counts[i] > lines.last() ? text.limit(lines.last() - nextLine + 1) : text;
                long first = Math.max(nextLine, lines.first());
                wanted.add(new Numbered(text.skip(first - nextLine), first));
            }
        }
        return wanted;
    }

    /** The first task reads and unpacks the next wave's bytes while the others parse. */
    private boolean runWave(List<Numbered> chunks) throws IOException {
        Workers parsers = chunksParsed < WARM_UP_CHUNKS ? Workers.sequential() : workers;
        chunksParsed += chunks.size();
        int threads = chunksParsed < WARM_UP_CHUNKS ? 1 : workers.parallelism();
        int count = workers.parallelism() == 1 ? 1 : Math.max(MIN_WAVE_CHUNKS, WAVE_CHUNKS_PER_THREAD * threads);
        List<Wave.Task<Optional<T>>> tasks = new ArrayList<>();
        tasks.add(() -> {
            nextChunks = Wave.attempt(() -> cutter.next(count));
            return Optional.empty();
        });
        chunks.forEach(chunk -> tasks.add(() -> Optional.of(read(chunk))));
        return Wave.run(
                tasks,
                parsers,
                (index, outcome) -> index == 0
                        || accept(chunks.get(index - 1), () -> outcome.run().orElseThrow()));
    }

    private boolean accept(Numbered next, Wave.Task<T> outcome) throws IOException {
        Numbered chunk =
                unfinished == null ? next : new Numbered(unfinished.text.followedBy(next.text), unfinished.firstLine);
        // Without a quote the cell cannot have ended, and parsing it anew for every chunk would take quadratic time.
        if (unfinished != null && !next.text.hasQuote() && chunk.text.bytes().remaining() < Limits.FIELD_CHARS) {
            unfinished = chunk;
            return true;
        }
        T result;
        try {
            result = unfinished == null ? outcome.run() : read(chunk);
            unfinished = null;
        } catch (DelimitedRows.MalformedRowException e) {
            if (!e.isOpenQuote) {
                throw e;
            }
            long finished = e.line - chunk.firstLine;
            unfinished = new Numbered(chunk.text.skip(finished).copy(), e.line);
            if (finished == 0) {
                return true;
            }
            result = read(new Numbered(chunk.text.limit(finished), chunk.firstLine));
        }
        return reader.accept(chunk.firstLine, result);
    }

    private T read(Numbered chunk) throws IOException {
        return reader.read(chunk.firstLine, parser.open(chunk.text, chunk.firstLine));
    }
}
