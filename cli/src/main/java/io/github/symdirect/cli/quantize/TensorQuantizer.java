package io.github.symdirect.cli.quantize;

import io.github.symdirect.Workers;
import io.github.symdirect.cli.cluster.ArraySolver;
import io.github.symdirect.cli.input.bytes.Limits;
import io.github.symdirect.cli.input.format.array.Tensor;
import io.github.symdirect.cli.quantize.Layout.Piece;
import io.github.symdirect.cluster.ClusterOptions;
import io.github.symdirect.cluster.Clustering;
import io.github.symdirect.cluster.Clusters;
import io.github.symdirect.cluster.Outcome;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Quantises one tensor, piece by piece. The task that encodes a piece also writes it, so no result waits in memory. */
final class TensorQuantizer {
    /** The pieces that are held at once while equal values are merged; about 1 MB each. */
    private static final int MERGED_AT_ONCE = 16;

    /** Takes elements of one {@link Part} of the tensor, from an index on. Any thread may call it. */
    @FunctionalInterface
    interface Sink {
        void write(Part part, long index, ByteBuffer elements);
    }

    private final Tensor tensor;
    private final @Nullable Importance importance;
    private final Scheme scheme;
    private final Layout layout;
    private final Workers workers;
    private final Sink sink;
    private final LongAdder done;
    private final @Nullable Chunk[] chunks;
    private final Errors[] ofPiece;

    /** Adds the number of values to {@code done} as they are written. */
    TensorQuantizer(
            Tensor tensor, @Nullable Importance importance, Scheme scheme, Workers workers, Sink sink, LongAdder done) {
        this.tensor = tensor;
        this.importance = importance;
        this.scheme = scheme;
        this.workers = workers;
        this.sink = sink;
        this.done = done;
        layout = new Layout(tensor.shape(), scheme);
        chunks = new Chunk[workers.parallelism()];
        ofPiece = new Errors[layout.pieces()];
    }

    Errors run() {
        if (layout.solvesWithinPieces()) {
            ClusterOptions options = scheme.options(Workers.sequential());
            workers.run(ofPiece.length, (index, worker) -> quantizeRows(index, load(index, worker), options));
        } else {
            int pieces = (int) (ofPiece.length / layout.codebooks);
            for (int first = 0; first < ofPiece.length; first += pieces) {
                quantizeTogether(first, pieces);
            }
        }
        return Arrays.stream(ofPiece).reduce(Errors.NONE, Errors::plus);
    }

    /** Quantises a piece of whole rows, each by its own codebook. */
    private void quantizeRows(int index, Chunk chunk, ClusterOptions options) {
        Piece piece = layout.piece(index);
        int length = piece.rowLength();
        List<Outcome> outcomes = Clustering.clusterEach(
                piece.rows(),
                row -> Arrays.copyOfRange(chunk.scaled, row * length, (row + 1) * length),
                row -> isWeighted()
                        ? unlessAllZero(Arrays.copyOfRange(chunk.weights, row * length, (row + 1) * length))
                        : null,
                options);
        Codebook[] codebooks = new Codebook[piece.rows()];
        for (int row = 0; row < codebooks.length; row++) {
            Clusters clusters = outcomes.get(row).clusters();
            if (clusters == null) {
                throw Objects.requireNonNull(outcomes.get(row).failure());
            }
            codebooks[row] = new Codebook(clusters);
        }
        writeCodebooks(piece.start() / length, codebooks);
        writePiece(index, chunk, chunk.encode(row -> codebooks[row]));
    }

    /** Quantises {@code count} pieces by one codebook. */
    private void quantizeTogether(int first, int count) {
        Codebook codebook = new Codebook(solve(first, count));
        writeCodebooks(first / count, codebook);
        workers.run(count, (task, worker) -> {
            Chunk chunk = load(first + task, worker);
            writePiece(first + task, chunk, chunk.encode(row -> codebook));
        });
    }

    private Clusters solve(int first, int count) {
        ClusterOptions options = scheme.options(workers);
        long start = layout.piece(first).start();
        long size = layout.size() / layout.codebooks;
        if (!isWeighted()) {
            return ArraySolver.solve(tensor, start, size, options, workers);
        }
        // The quotients of narrow elements repeat so often that merging them saves most of the memory.
        MergedValues merged = tensor.isNarrow() ? merge(first, count) : null;
        if (merged == null && size > Limits.VALUES) {
            throw new IllegalArgumentException("with --group-size or --weights, at most " + Limits.VALUES
                    + " values of more than 16 bits can share a codebook");
        }
        double[] values = new double[merged == null ? (int) size : merged.size()];
        double[] weights = new double[values.length];
        if (merged != null) {
            merged.moveTo(values, weights);
        } else {
            workers.run(count, (task, worker) -> {
                Piece piece = layout.piece(first + task);
                Chunk chunk = load(first + task, worker);
                System.arraycopy(chunk.scaled, 0, values, (int) (piece.start() - start), piece.count());
                System.arraycopy(chunk.weights, 0, weights, (int) (piece.start() - start), piece.count());
            });
        }
        return Clustering.cluster(values, unlessAllZero(weights), options);
    }

    private MergedValues merge(int first, int count) {
        MergedValues merged = new MergedValues();
        for (int next = first; next < first + count; next += MERGED_AT_ONCE) {
            int start = next;
            MergedValues.Batch[] batches = new MergedValues.Batch[Math.min(MERGED_AT_ONCE, first + count - next)];
            workers.run(batches.length, (task, worker) -> {
                Chunk chunk = load(start + task, worker);
                batches[task] = new MergedValues.Batch(
                        chunk.scaled, chunk.weights, layout.piece(start + task).count());
            });
            merged.add(batches, workers);
        }
        return merged;
    }

    private boolean isWeighted() {
        return importance != null || layout.groupSize > 0;
    }

    /** If all that is important lies in groups of zeros, any codebook is optimal, and equal weights choose one. */
    private static double @Nullable [] unlessAllZero(double[] weights) {
        return Importance.allZero(weights, 0, weights.length) ? null : weights;
    }

    private Chunk load(int index, int worker) {
        Chunk chunk = chunks[worker];
        if (chunk == null) {
            chunk = new Chunk(tensor, importance, layout, scheme);
            chunks[worker] = chunk;
        }
        chunk.load(layout.piece(index));
        return chunk;
    }

    private void writeCodebooks(long first, Codebook... codebooks) {
        if (!scheme.dense) {
            ByteBuffer levels = ByteBuffer.allocate(codebooks.length * scheme.k * Float.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN);
            for (Codebook codebook : codebooks) {
                codebook.putTo(levels, scheme.k);
            }
            sink.write(Part.CODEBOOK, first * scheme.k, levels.flip());
        }
    }

    private void writePiece(int index, Chunk chunk, Errors errors) {
        Piece piece = layout.piece(index);
        sink.write(scheme.dense ? Part.VALUES : Part.CODES, piece.start(), chunk.encoded());
        if (!scheme.dense && layout.groupSize > 0) {
            sink.write(Part.SCALES, layout.firstGroup(piece), chunk.scales());
        }
        ofPiece[index] = errors;
        done.add(piece.count());
    }
}
