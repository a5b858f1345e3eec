package io.github.symdirect.cli.input;

import io.github.symdirect.cli.input.column.GroupKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A division of the rows into named problems, numbered in the order in which they first appear. */
public final class Groups {
    private final List<String> names;
    private final Map<Integer, String> faults;
    private final int[] groupOfRow;
    /** The rows of group g are {@code members[starts[g]]} to {@code members[starts[g + 1] - 1]}, ascending. */
    private final int[] members;

    private final int[] starts;
    /** If positive, the groups are consecutive runs of this many rows, named from 0, and the fields above are empty. */
    private final long length;

    private final int count;

    Groups(int count, long length) {
        this.count = count;
        this.length = length;
        names = List.of();
        faults = Map.of();
        groupOfRow = new int[0];
        members = groupOfRow;
        starts = groupOfRow;
    }

    Groups(GroupKeys keys) {
        names = keys.names();
        count = names.size();
        length = 0;
        groupOfRow = keys.groupOfRow();
        faults = Map.of();
        starts = new int[names.size() + 1];
        for (int group : groupOfRow) {
            if (group != GroupKeys.NONE) {
                starts[group + 1]++;
            }
        }
        for (int group = 0; group < names.size(); group++) {
            starts[group + 1] += starts[group];
        }
        int[] next = starts.clone();
        members = new int[starts[names.size()]];
        for (int row = 0; row < groupOfRow.length; row++) {
            if (groupOfRow[row] != GroupKeys.NONE) {
                members[next[groupOfRow[row]]++] = row;
            }
        }
    }

    /** The same groups for another column of values, which has faults of its own. */
    Groups(Groups shared, Map<Integer, String> faults) {
        names = shared.names;
        count = shared.count;
        length = shared.length;
        groupOfRow = shared.groupOfRow;
        members = shared.members;
        starts = shared.starts;
        this.faults = faults;
    }

    public int count() {
        return count;
    }

    public String name(int group) {
        return length > 0 ? String.valueOf(group) : names.get(group);
    }

    /** Returns a row's group, or -1 if it is in none, as a total is. */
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

    /** Refuses a group of which a cell could not be read. */
    public void checkReadable(int group) {
        String fault = faults.get(group);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }
}
