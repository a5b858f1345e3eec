package io.github.symdirect.cli.quantize;

import io.github.symdirect.cli.input.format.array.ElementType;
import io.github.symdirect.cli.input.format.array.Tensor;
import io.github.symdirect.cli.quantize.Layout.Piece;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One worker's arrays, and the loops over the values of the piece that they hold. */
final class Chunk {
    /** The problem to solve: each value over its scale, and its importance times the square of that scale. */
    final double[] scaled;

    final double[] weights;

    private final Tensor tensor;
    private final @Nullable Importance importance;
    private final Layout layout;
    private final Scheme scheme;
    private final double[] values;
    private final double[] importances;
    /** One for each group of the piece; without groups, a 1 for each row. */
    private final float[] scales;

    private final int[] codes;
    /** What a reader gets back for each value. */
    private final double[] restored;

    private final byte[] output;
    private final ByteBuffer bytes;
    private Piece piece = new Piece(0, 0, 1);
    private int groups;

    Chunk(Tensor tensor, @Nullable Importance importance, Layout layout, Scheme scheme) {
        this.tensor = tensor;
        this.importance = importance;
        this.layout = layout;
        this.scheme = scheme;
        int capacity = layout.capacity();
        values = new double[capacity];
        importances = new double[capacity];
        Arrays.fill(importances, 1);
        scaled = layout.groupSize == 0 ? values : new double[capacity];
        weights = layout.groupSize == 0 ? importances : new double[capacity];
        scales = new float[capacity];
        Arrays.fill(scales, 1);
        codes = new int[capacity];
        restored = new double[capacity];
        output = new byte[capacity * Math.max(Float.BYTES, tensor.type().bytes)];
        bytes = ByteBuffer.wrap(output).order(ByteOrder.LITTLE_ENDIAN);
    }

    void load(Piece next) {
        piece = next;
        tensor.read(piece.start(), values, piece.count());
        if (importance != null) {
            importance.read(piece, importances);
        }
        groups = 0;
        for (int end = piece.rowLength(); layout.groupSize > 0 && end <= piece.count(); end += piece.rowLength()) {
            for (int from = end - piece.rowLength(); from < end; from += layout.groupSize) {
                scales[groups++] = scale(from, Math.min(end, from + layout.groupSize));
            }
        }
    }

    /** Gives each value the nearest level of its row's codebook, after which {@link #encoded} holds the result. */
    Errors encode(IntFunction<Codebook> codebookOfRow) {
        int length = piece.rowLength();
        int step = layout.groupSize == 0 ? length : layout.groupSize;
        int group = 0;
        double uniform = 0;
        for (int row = 0; row < piece.rows(); row++) {
            Codebook codebook = codebookOfRow.apply(row);
            int end = (row + 1) * length;
            codebook.search.label(scaled, codes, end - length, end);
            for (int from = end - length; from < end; from += step) {
                uniform += restore(codebook, scales[group++], from, Math.min(end, from + step));
            }
        }
        bytes.clear();
        if (scheme.dense) {
            tensor.type().encode(restored, piece.count(), bytes);
        } else {
            putCodes();
        }
        return errors(uniform);
    }

    /** Returns the piece's codes or, under {@code --dense}, its elements. */
    ByteBuffer encoded() {
        return bytes.flip();
    }

    /** Returns the piece's scales, in the buffer that {@link #encoded} returned. */
    ByteBuffer scales() {
        bytes.clear().asFloatBuffer().put(scales, 0, groups);
        return bytes.limit(groups * Float.BYTES);
    }

    /** Scales a group by its largest magnitude as that is stored. A group of zeros gets the weight 0. */
    private float scale(int from, int to) {
        // The bits of magnitudes are in their order, and comparing integers needs no branch.
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(values[i]) & Long.MAX_VALUE);
        }
        double scale = (float) Double.longBitsToDouble(largest);
        double divisor = scale == 0 ? 1 : scale;
        for (int i = from; i < to; i++) {
            scaled[i] = values[i] / divisor;
        }
        for (int i = from; i < to; i++) {
            weights[i] = importances[i] * (scale * scale);
        }
        return (float) scale;
    }

    /** Multiplies a group's levels by its scale in float32, as a reader does, and returns the uniform levels' error. */
    private double restore(Codebook codebook, float scale, int from, int to) {
        float[] levels = codebook.levels;
        for (int i = from; i < to; i++) {
            restored[i] = levels[codes[i]] * scale;
        }
        double lowest = scheme.k == 1 ? (codebook.min + codebook.max) / 2 : codebook.min;
        double spacing = scheme.k == 1 ? 0 : (codebook.max - codebook.min) / (scheme.k - 1);
        double density = spacing < Double.MIN_NORMAL ? 0 : 1 / spacing;
        double sum = 0;
        for (int i = from; i < to; i++) {
            double level = lowest + Math.rint((scaled[i] - lowest) * density) * spacing;
            double difference = values[i] - level * scale;
            sum += importances[i] * difference * difference;
        }
        return sum;
    }

    private void putCodes() {
        int count = piece.count();
        if (scheme.codeType() == ElementType.UINT8) {
            for (int i = 0; i < count; i++) {
                output[i] = (byte) codes[i];
            }
            bytes.position(count);
        } else {
            for (int i = 0; i < count; i++) {
                bytes.putChar((char) codes[i]);
            }
        }
    }

    private Errors errors(double uniform) {
        int count = piece.count();
        double signal = 0;
        double quantized = 0;
        for (int i = 0; i < count; i++) {
            double difference = values[i] - restored[i];
            signal += importances[i] * values[i] * values[i];
            quantized += importances[i] * difference * difference;
        }
        return new Errors(signal, quantized, uniform);
    }
}
