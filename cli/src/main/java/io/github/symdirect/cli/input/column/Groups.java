package io.github.symdirect.cli.input.column;

import java.util.Arrays;
import java.util.List;

/** A division of the rows into named problems, numbered in the order in which they first appear. */
public final class Groups {
    /** The group of a row that belongs to none, such as a total. */
    public static final int NONE = -1;

    private final List<String> names;
    private final int[] groupOfRow;
    /** The rows of group g are {@code members[starts[g]]} to {@code members[starts[g + 1] - 1]}, ascending. */
    private final int[] members;

    private final int[] starts;
    /** If positive, the groups are consecutive runs of this many rows, named from 0, and the fields above are empty. */
    private final long length;

    private final int count;

    public Groups(int count, long length) {
        this(List.of(), new int[0], count, length);
    }

    /** Takes the group of each row, as an index into {@code names} or {@link #NONE}. */
    public Groups(List<String> names, int[] groupOfRow) {
        this(names, groupOfRow, names.size(), 0);
    }

    private Groups(List<String> names, int[] groupOfRow, int count, long length) {
        this.names = names;
        this.groupOfRow = groupOfRow;
        this.count = count;
        this.length = length;
        starts = new int[names.size() + 1];
        for (int group : groupOfRow) {
            if (group != NONE) {
                starts[group + 1]++;
            }
        }
        for (int group = 0; group < names.size(); group++) {
            starts[group + 1] += starts[group];
        }
        int[] next = starts.clone();
        members = new int[starts[names.size()]];
        for (int row = 0; row < groupOfRow.length; row++) {
            if (groupOfRow[row] != NONE) {
                members[next[groupOfRow[row]]++] = row;
            }
        }
    }

    public int count() {
        return count;
    }

    public String name(int group) {
        return length > 0 ? String.valueOf(group) : names.get(group);
    }

    /** Returns a row's group, or {@link #NONE}. */
    public int groupOf(long row) {
        return length > 0 ? (int) (row / length) : groupOfRow[(int) row];
    }

    /** Returns a number of rows, from this one on and at least 1, that are all in its group. */
    public long runLength(long row) {
        return length > 0 ? length - row % length : 1;
    }

    /** Returns the row of a group's {@code index}th member. */
    public long row(int group, long index) {
        return length > 0 ? group * length + index : members[starts[group] + (int) index];
    }

    /** Returns a group's entries of {@code column}, which has one for each row. */
    public double[] select(int group, double[] column) {
        double[] selected = new double[length > 0 ? (int) length : starts[group + 1] - starts[group]];
        Arrays.setAll(selected, index -> column[(int) row(group, index)]);
        return selected;
    }
}
