package io.github.symdirect.cli.input.column;

import io.github.symdirect.cli.input.bytes.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A list of numbers that grows by chunks, so that it never holds more than twice its content. */
public final class DoubleList {
    /** Small enough that no collector treats a chunk as a huge object. */
    private static final int MAX_CHUNK = 1 << 15;

    private final List<double[]> full = new ArrayList<>();
    private double[] last = new double[16];
    private int inLast;
    private int inFull;

    public void add(double value) {
        if (inLast == last.length) {
            startChunk();
        }
        last[inLast++] = value;
    }

    public int size() {
        return inFull + inLast;
    }

    /** Gives back the room for further numbers. */
    public void trim() {
        last = Arrays.copyOf(last, inLast);
    }

    /** Copies the numbers to {@code offset} and on, as far as the target reaches. */
    public void copyTo(double[] target, int offset) {
        int at = offset;
        for (int i = 0; i <= full.size() && at < target.length; i++) {
            int count = Math.min(i < full.size() ? full.get(i).length : inLast, target.length - at);
            System.arraycopy(i < full.size() ? full.get(i) : last, 0, target, at, count);
            at += count;
        }
    }

    private void startChunk() {
        Limits.checkValues(size() + 1L);
        full.add(last);
        inFull += inLast;
        inLast = 0;
        last = new double[Math.min(Math.max(16, Math.min(inFull, MAX_CHUNK)), Limits.VALUES - inFull)];
    }
}
