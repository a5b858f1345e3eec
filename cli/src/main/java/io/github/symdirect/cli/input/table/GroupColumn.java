package io.github.symdirect.cli.input.table;

import io.github.symdirect.cli.input.data.GroupKeys;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the group of each row in turn, and numbers the groups in the order in which they first appear. */
final class GroupColumn {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final IntStream.Builder groupOfRow = IntStream.builder();

    int add(String name) {
        Integer known = numbers.get(name);
        if (known == null) {
            // An accent may be stored with its letter or after it.
            known = numbers.computeIfAbsent(Normalizer.normalize(name, Normalizer.Form.NFC), this::newGroup);
            numbers.put(name, known);
        }
        groupOfRow.add(known);
        return known;
    }

    GroupKeys build(@Nullable String key) {
        return new GroupKeys(key, names, groupOfRow.build().toArray());
    }

    private int newGroup(String name) {
        names.add(name);
        return names.size() - 1;
    }
}
