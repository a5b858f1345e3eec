package io.github.symdirect.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Damages a valid file at random, to show that its parser answers or refuses but never crashes or hangs. */
public final class Mutations {
    private static final byte[] SYNTAX = "0123456789-.,:'\"()[]{}eE \n\0".getBytes(US_ASCII);

    private Mutations() {}

    /** Feeds {@code count} damaged copies to a parser, which may throw only an IllegalArgumentException of its own. */
    public static void check(byte[] valid, int count, Consumer<byte[]> parser) {
        parser.accept(valid);
        int refused = 0;
        for (int seed = 0; seed < count; seed++) {
            byte[] damaged = damage(valid, new SplittableRandom(seed));
            try {
                assertTimeoutPreemptively(Duration.ofMinutes(1), () -> parser.accept(damaged), "seed " + seed);
            } catch (IllegalArgumentException e) {
                Throwable origin = e.getCause() instanceof IllegalArgumentException cause ? cause : e;
                assertTrue(
                        origin.getStackTrace()[0].getClassName().startsWith("io.github.symdirect"),
                        "seed " + seed + ": " + e);
                refused++;
            } catch (RuntimeException | OutOfMemoryError e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertTrue(refused > count / 10, "only " + refused + " were refused");
    }

    private static byte[] damage(byte[] valid, SplittableRandom random) {
        byte[] bytes = valid;
        for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 0; changes--) {
            int at = random.nextInt(bytes.length);
            var changed = new ByteArrayOutputStream();
            changed.write(bytes, 0, at);
            int resume = switch (random.nextInt(8)) {
                case 0 -> bytes.length;
                case 1 -> random.nextInt(bytes.length);
                case 2, 3 -> at;
                default -> at + 1;
            };
            changed.write(random.nextBoolean() ? random.nextInt(256) : SYNTAX[random.nextInt(SYNTAX.length)]);
            changed.write(bytes, resume, bytes.length - resume);
            bytes = changed.toByteArray();
        }
        return bytes;
    }
}
