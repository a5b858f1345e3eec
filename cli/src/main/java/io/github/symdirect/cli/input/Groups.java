package io.github.symdirect.cli.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A division of the rows into named problems, numbered in the order in which they first appear. */
public final class Groups {
    private final List<String> names;
    private final Map<Integer, String> faults;
    private final int[] groupOfRow;
    /** The rows of group g are {@code members[starts[g]]} to {@code members[starts[g + 1] - 1]}, ascending. */
    private final int[] members;

    private final int[] starts;

    Groups(List<String> names, int[] groupOfRow, Map<Integer, String> faults) {
        this.names = names;
        this.groupOfRow = groupOfRow;
        this.faults = faults;
        starts = new int[names.size() + 1];
        for (int group : groupOfRow) {
            starts[group + 1]++;
        }
        for (int group = 0; group < names.size(); group++) {
            starts[group + 1] += starts[group];
        }
        int[] next = starts.clone();
        members = new int[groupOfRow.length];
        for (int row = 0; row < groupOfRow.length; row++) {
            members[next[groupOfRow[row]]++] = row;
        }
    }

    public int count() {
        return names.size();
    }

    public String name(int group) {
        return names.get(group);
    }

    public int groupOf(int row) {
        return groupOfRow[row];
    }

    /** Returns the row of a group's {@code index}th member. */
    public int row(int group, int index) {
        return members[starts[group] + index];
    }

    /** Returns a group's entries of {@code column}, which has one for each row. */
    public double[] select(int group, double[] column) {
        double[] selected = new double[starts[group + 1] - starts[group]];
        Arrays.setAll(selected, index -> column[row(group, index)]);
        return selected;
    }

    /** Refuses a group of which a cell could not be read. */
    public void checkReadable(int group) {
        String fault = faults.get(group);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** Takes the group of each row in turn. */
    static final class Builder {
        private final Map<String, Integer> numbers = new HashMap<>();
        private final List<String> names = new ArrayList<>();
        private final Map<Integer, String> faults = new HashMap<>();
        private final IntStream.Builder groupOfRow = IntStream.builder();
        private int last;

        void add(String name) {
            Integer known = numbers.get(name);
            if (known == null) {
                // An accent may be stored with its letter or after it.
                known = numbers.computeIfAbsent(Normalizer.normalize(name, Normalizer.Form.NFC), this::newGroup);
                numbers.put(name, known);
            }
            last = known;
            groupOfRow.add(last);
        }

        /** Records why the last row's group cannot be used, unless it has a reason already. */
        void spoilLast(String fault) {
            faults.putIfAbsent(last, fault);
        }

        Groups build() {
            return new Groups(names, groupOfRow.build().toArray(), faults);
        }

        private int newGroup(String name) {
            names.add(name);
            return names.size() - 1;
        }
    }
}
