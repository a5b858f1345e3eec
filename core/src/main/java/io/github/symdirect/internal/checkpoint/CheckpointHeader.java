package io.github.symdirect.internal.checkpoint;

import io.github.symdirect.internal.geometry.Domain;
import io.github.symdirect.internal.round.Variant;
import io.github.symdirect.internal.select.SelectionSettings;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text at the start of a checkpoint: a line with the format number, then a line for everything that decides which
 * points a run evaluates. Limits are left out, so that a larger budget continues the run.
 */
public final class CheckpointHeader {
    private static final String MAGIC = "symdirect checkpoint ";
    private static final int FORMAT = 1;

    private CheckpointHeader() {}

    public static byte[] of(
            String problemName,
            Domain domain,
            String symmetry,
            String preset,
            boolean localSearch,
            SelectionSettings selection,
            double @Nullable [] start) {
        boolean gapSteers = selection.variant() == Variant.IN_ORDER && !Double.isNaN(selection.gap());
        List<String> lines = List.of(
                MAGIC + FORMAT,
                "objective " + problemName.replace("\\", "\\\\").replace("\n", "\\n"),
                "n " + domain.dimension,
                "bounds " + exactly(domain.lower) + " to " + exactly(domain.upper),
                "symmetry " + symmetry,
                "preset " + preset,
                "local-search " + localSearch,
                "eps " + exactly(selection.eps()),
                "batch " + selection.batch(),
                "start " + exactly(start),
                "lipschitz-and-gap " + (gapSteers ? exactly(selection.lipschitz(), selection.gap()) : "none"));
        return (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Says why a file that starts with {@code found} is not a log of this run, or returns null if it is, so far. */
    static @Nullable String mismatch(byte[] expected, byte[] found) {
        int at = Arrays.mismatch(expected, found);
        if (at < 0 || at == found.length) {
            return null;
        }
        if (at < MAGIC.length()) {
            return "is not a symdirect checkpoint";
        }
        String agreed =
                StandardCharsets.UTF_8.decode(ByteBuffer.wrap(expected, 0, at)).toString();
        long line = agreed.chars().filter(character -> character == '\n').count();
        if (line == 0) {
            return "has a format other than " + FORMAT + ", so it needs a later version of symdirect";
        }
        String setting = new String(expected, StandardCharsets.UTF_8).split("\n", -1)[(int) line];
        return "belongs to another problem or other settings: it differs in '" + setting.split(" ", -1)[0] + "'";
    }

    /** Hexadecimal, because the decimal form of a double differs between Java versions. */
    private static String exactly(double @Nullable ... values) {
        return values == null
                ? "none"
                : Arrays.stream(values).mapToObj(Double::toHexString).collect(Collectors.joining(","));
    }
}
