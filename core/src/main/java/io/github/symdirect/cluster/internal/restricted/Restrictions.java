package io.github.symdirect.cluster.internal.restricted;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the user demands of the clusters. Lists are ascending, without repeats, and in the data's units.
 *
 * @param minSize the fewest rows in a cluster, or 0
 * @param step what every break is a multiple of, or 0
 */
public record Restrictions(int minSize, List<Double> centers, List<Double> breaks, List<Double> isolated, double step) {
    public static final Restrictions NONE = new Restrictions(0, List.of(), List.of(), List.of(), 0);

    public boolean any() {
        return minSize > 0 || step > 0 || !centers.isEmpty() || !breaks.isEmpty() || !isolated.isEmpty();
    }

    /** Refuses a fixed break that the step forbids. */
    public void check() {
        for (double fixed : breaks) {
            if (step > 0 && new Multiples(step).atLeast(fixed) != fixed) {
                throw new IllegalArgumentException("fix-break " + text(fixed) + " is not a multiple of break-step "
                        + text(step) + "; change one of them");
            }
        }
    }

    /** Returns those that are set, under the keys of {@code cluster --json}. */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("minClusterSize", minSize);
        map.put("fixCenter", centers);
        map.put("fixBreak", breaks);
        map.put("isolate", isolated);
        map.put("breakStep", step);
        map.values().removeAll(List.of(0, 0.0, List.of()));
        return Collections.unmodifiableMap(map);
    }

    /** Names those that are set, for a message. */
    @Override
    public String toString() {
        List<String> names = new ArrayList<>();
        if (minSize > 0) {
            names.add("min-cluster-size " + minSize);
        }
        addName(names, "fix-center", centers);
        addName(names, "fix-break", breaks);
        addName(names, "isolate", isolated);
        if (step > 0) {
            names.add("break-step " + text(step));
        }
        return String.join(" and ", names);
    }

    private static void addName(List<String> names, String option, List<Double> values) {
        if (!values.isEmpty()) {
            names.add(values.stream().map(Restrictions::text).collect(Collectors.joining(", ", option + " ", "")));
        }
    }

    static String text(double value) {
        BigDecimal number = Multiples.decimal(value);
        return Math.abs(number.scale()) < 16 ? number.toPlainString() : number.toString();
    }
}
