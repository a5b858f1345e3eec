package io.github.symdirect.cli.input.format.text;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.row.BlockReader;
import io.github.symdirect.cli.input.row.LineRange;
import io.github.symdirect.cli.input.row.RowReader;
import io.github.symdirect.cli.input.row.Wave;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a text on several threads. Each block is parsed as if it began a row. If it does, its parse shows
 * whether the next one does too: not if it ends inside quotes. Then the unfinished row moves to the next block, whose
 * first parse is dropped. So the rows are those that one parse from the start would give.
 */
final class BlockScan<T> {
    /** Splits a block into rows, given the number of its first line. */
    @FunctionalInterface
    interface Parser {
        RowReader open(TextBlock block, long firstLine);
    }

    /** Threads wait for each other at the end of a wave, for about half a block's time. */
    private static final int MIN_WAVE_BLOCKS = 32;

    private static final int WAVE_BLOCKS_PER_THREAD = 4;

    /**
     * One thread parses the first blocks. Until the JIT compiler is done, threads would share its counters and take its
     * core, and two would be slower than one: see {@code bench speed commands}.
     */
    private static final int WARM_UP_BLOCKS = 64;

    private record Numbered(TextBlock text, long firstLine) {}

    private final BlockCutter cutter;
    private final Parser parser;
    private final LineRange lines;
    private final Workers workers;
    private final BlockReader<T> reader;
    private long nextLine = 1;
    private long blocksParsed;
    private Wave.Task<List<TextBlock>> nextBlocks;
    /** The start of a row whose quotes are still open. */
    private @Nullable Numbered unfinished;

    BlockScan(BlockCutter cutter, Parser parser, LineRange lines, Workers workers, BlockReader<T> reader) {
        this.cutter = cutter;
        this.parser = parser;
        this.lines = lines;
        this.workers = workers;
        this.reader = reader;
        nextBlocks = () -> cutter.next(1);
    }

    void run() throws IOException {
        while (nextLine <= lines.last()) {
            List<TextBlock> blocks = nextBlocks.run();
            if (blocks.isEmpty()) {
                break;
            }
            if (!runWave(number(blocks))) {
                return;
            }
            cutter.recycle(blocks);
        }
        if (unfinished != null) {
            throw DelimitedRows.MalformedRowException.openQuote(unfinished.firstLine);
        }
    }

    /** Gives each block its first line, and leaves out the lines that are not wanted. */
    private List<Numbered> number(List<TextBlock> blocks) {
        int[] counts = new int[blocks.size()];
        workers.run(
                counts.length,
                (index, worker) -> counts[index] = blocks.get(index).lineEnds());
        List<Numbered> wanted = new ArrayList<>();
        for (int i = 0; i < counts.length && nextLine <= lines.last(); nextLine += counts[i++]) {
            if (nextLine + counts[i] >= lines.first()) {
                TextBlock text = blocks.get(i);
                text = nextLine + counts[i] > lines.last() ? text.limit(lines.last() - nextLine + 1) : text;
                long first = Math.max(nextLine, lines.first());
                wanted.add(new Numbered(text.skip(first - nextLine), first));
            }
        }
        return wanted;
    }

    /** The first task reads and unpacks the next wave's bytes while the others parse. */
    private boolean runWave(List<Numbered> blocks) throws IOException {
        Workers parsers = blocksParsed < WARM_UP_BLOCKS ? Workers.sequential() : workers;
        blocksParsed += blocks.size();
        int threads = blocksParsed < WARM_UP_BLOCKS ? 1 : workers.parallelism();
        int count = workers.parallelism() == 1 ? 1 : Math.max(MIN_WAVE_BLOCKS, WAVE_BLOCKS_PER_THREAD * threads);
        List<Wave.Task<Optional<T>>> tasks = new ArrayList<>();
        tasks.add(() -> {
            nextBlocks = Wave.attempt(() -> cutter.next(count));
            return Optional.empty();
        });
        blocks.forEach(block -> tasks.add(() -> Optional.of(read(block))));
        return Wave.run(
                tasks,
                parsers,
                (index, outcome) -> index == 0
                        || accept(blocks.get(index - 1), () -> outcome.run().orElseThrow()));
    }

    private boolean accept(Numbered next, Wave.Task<T> outcome) throws IOException {
        Numbered block =
                unfinished == null ? next : new Numbered(unfinished.text.followedBy(next.text), unfinished.firstLine);
        // Without a quote the cell cannot have ended, and parsing it anew for every block would take quadratic time.
        if (unfinished != null && !next.text.hasQuote() && block.text.bytes().remaining() < Limits.FIELD_CHARS) {
            unfinished = block;
            return true;
        }
        T result;
        try {
            result = unfinished == null ? outcome.run() : read(block);
            unfinished = null;
        } catch (DelimitedRows.MalformedRowException e) {
            if (!e.isOpenQuote) {
                throw e;
            }
            long finished = e.line - block.firstLine;
            unfinished = new Numbered(block.text.skip(finished).copy(), e.line);
            if (finished == 0) {
                return true;
            }
            result = read(new Numbered(block.text.limit(finished), block.firstLine));
        }
        return reader.accept(block.firstLine, result);
    }

    private T read(Numbered block) throws IOException {
        return reader.read(block.firstLine, parser.open(block.text, block.firstLine));
    }
}
