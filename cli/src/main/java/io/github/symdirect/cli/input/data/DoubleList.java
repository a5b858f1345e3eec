package io.github.symdirect.cli.input.data;

import io.github.symdirect.cli.input.bytes.Limits;
import java.util.ArrayList;
import java.util.List;

/** A list of numbers that grows by chunks, so that it never holds more than twice its content. */
public final class DoubleList {
    /** Small enough that no collector treats a chunk as a huge object. */
    private static final int CHUNK = 1 << 15;

    private final List<double[]> full = new ArrayList<>();
    private double[] last = new double[CHUNK];
    private int size;

    public void add(double value) {
        if (size == Limits.VALUES) {
            throw new IllegalArgumentException("it has more than the limit of " + Limits.VALUES + " values");
        }
        last[size++ % CHUNK] = value;
        if (size % CHUNK == 0) {
            full.add(last);
            last = new double[CHUNK];
        }
    }

    public int size() {
        return size;
    }

    public double[] toArray() {
        double[] all = new double[size];
        for (int i = 0; i < full.size(); i++) {
            System.arraycopy(full.get(i), 0, all, i * CHUNK, CHUNK);
        }
        System.arraycopy(last, 0, all, size - size % CHUNK, size % CHUNK);
        return all;
    }
}
