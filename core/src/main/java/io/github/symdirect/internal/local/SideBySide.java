package io.github.symdirect.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Runs several methods in the same rounds, with equal shares of the room, until all have ended. */
final class SideBySide implements LocalMethod {
    private final List<LocalMethod> running = new ArrayList<>();
    /** For each running method, where its points end among those of all. */
    private final IntArrayList ends = new IntArrayList();

    void add(LocalMethod method) {
        running.add(method);
    }

    @Override
    public int ask(int room) {
        ends.clear();
        int total = 0;
        while (ends.size() < running.size()) {
            int count = running.get(ends.size()).ask(Math.max(1, (room - total) / (running.size() - ends.size())));
            if (count == 0) {
                running.remove(ends.size());
            } else {
                total += count;
                ends.add(total);
            }
        }
        return total;
    }

    @Override
    public void pointOf(int index, double[] point) {
        int method = 0;
        while (ends.getInt(method) <= index) {
            method++;
        }
        running.get(method).pointOf(index - start(method), point);
    }

    @Override
    public void tell(double[] values, int first) {
        for (int method = 0; method < running.size(); method++) {
            running.get(method).tell(values, first + start(method));
        }
    }

    private int start(int method) {
        return method == 0 ? 0 : ends.getInt(method - 1);
    }
}
