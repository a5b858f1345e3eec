package io.github.symdirect.cli.input.column.table;

import io.github.symdirect.cli.input.column.Groups;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The group of each row of a chunk. Groups are numbered in the order in which they first appear. */
final class GroupColumn {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final IntArrayList groupOfRow = new IntArrayList();
    /** The number of each of these groups in the whole table. */
    private int[] inTable = new int[0];

    int add(String name) {
        int group = number(name);
        groupOfRow.add(group);
        return group;
    }

    /** Numbers this chunk's groups among those of the chunks before it. */
    void joinTo(GroupColumn table) {
        inTable = names.stream().mapToInt(table::number).toArray();
        numbers.clear();
        names.clear();
        groupOfRow.trim();
    }

    int inTable(int group) {
        return group == Groups.NONE ? group : inTable[group];
    }

    /** Copies the rows' numbers in the whole table to {@code offset} and on, as far as the target reaches. */
    void copyTo(int[] target, int offset) {
        for (int row = Math.min(groupOfRow.size(), target.length - offset) - 1; row >= 0; row--) {
            target[offset + row] = inTable[groupOfRow.getInt(row)];
        }
    }

    List<String> names() {
        return names;
    }

    private int number(String name) {
        Integer known = numbers.get(name);
        if (known == null) {
            // An accent may be stored with its letter or after it.
            known = numbers.computeIfAbsent(Normalizer.normalize(name, Normalizer.Form.NFC), this::newGroup);
            numbers.put(name, known);
        }
        return known;
    }

    private int newGroup(String name) {
        names.add(name);
        return names.size() - 1;
    }
}
