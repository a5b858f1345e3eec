package io.github.symdirect.bench.paper;

import io.github.symdirect.Preset;
import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Variant;
import java.util.List;

/** A method in the paper's comparisons, with what the paper reports for it. The default preset is ours alone. */
enum Contender {
    SYMDIRECT(
            "SymDIRECT (paper preset)",
            List.of(107, 867, 347, 1573),
            List.of(2, 6, 27, 928, 1245),
            List.of(869, 3091, 7513, 108_773, 214_341)),
    DEFAULT("SymDIRECT (default preset)", List.of(), List.of(), List.of()),
    DIRECT(
            "DIRECT (jones preset, no symmetry)",
            List.of(481, 6965, 379, 2967),
            List.of(8, 83, 837, 60_433, 125_132),
            List.of(5097, 50_861, 160_189, 1_142_959, 2_012_589)),
    FIREFLY(
            "Firefly",
            List.of(360, 387_200, 9100, 56_760),
            List.of(234, 383, 397, 642, 507),
            List.of(610_380, 939_000, 1_011_120, 1_611_160, 1_279_980));

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Built by List.of.
    final Published published;

    /** The rows of Tables 1 to 3, the times in seconds. */
    record Published(List<Integer> table1, List<Integer> table2, List<Integer> table3) {}

    Contender(String label, List<Integer> table1, List<Integer> table2, List<Integer> table3) {
        this.label = label;
        published = new Published(table1, table2, table3);
    }

    /** Only Firefly uses the seed. */
    double evaluations(Goal goal, long budget, long seed) {
        return switch (this) {
            case SYMDIRECT -> goal.evaluations(new Variant(Preset.PAPER, true), budget);
            case DEFAULT -> goal.evaluations(new Variant(Preset.DEFAULT, true), budget);
            case DIRECT -> goal.evaluations(new Variant(Preset.JONES, false), budget);
            case FIREFLY -> new Firefly(goal, seed).evaluations(budget);
        };
    }
}
