package io.github.symdirect.cli.cluster;

import java.util.LinkedHashMap;
import java.util.Map;

/** The time that a run spent. With several problems, it is that of all together. */
record Seconds(double read, double solve) {
    Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("read", read);
        map.put("solve", solve);
        return map;
    }
}
