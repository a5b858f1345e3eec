package io.github.symdirect.bench.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.symdirect.bench.common.Goal;
import io.github.symdirect.bench.common.Scratch;
import io.github.symdirect.problems.TestFunction;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class PeerTest {
    private static final Goal SPHERE = Goal.of(TestFunction.SPHERE, 2, -2, 5);

    @Test
    void countsUpToTheFirstPointThatIsGoodEnough() {
        Peer countdown = script("for x in 3 2 0 1; do echo $x 0; read value || exit; done");
        assertEquals(3, countdown.evaluations(SPHERE, 10));
        assertEquals(Goal.NEVER, countdown.evaluations(SPHERE, 2));
    }

    @Test
    void tellsGivingUpFromCrashing() {
        assertEquals(Goal.NEVER, script("echo 1 1; read value").evaluations(SPHERE, 10));
        assertThrows(UncheckedIOException.class, () -> script("exit 1").evaluations(SPHERE, 10));
    }

    @Test
    void aMissingSciPyLeavesANote() {
        List<String> notes = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            assertEquals(List.of(), new Drivers(scratch, notes::add).scipy(List.of("./no-such-python")));
        }
        assertTrue(notes.get(0).contains("SciPy is skipped"));
    }

    @Test
    void theInstalledPeersSolveASphere() {
        try (Scratch scratch = new Scratch()) {
            Drivers drivers = new Drivers(scratch, note -> {});
            List<Peer> peers = new ArrayList<>(drivers.nlopt());
            peers.addAll(drivers.scipy(List.of("/usr/bin/python3")));
            assumeFalse(peers.isEmpty(), "no peer is installed");
            peers.forEach(peer -> assertTrue(peer.evaluations(SPHERE, 1000) < Goal.NEVER, peer.name()));
        }
    }

    private static Peer script(String script) {
        return new Peer("script", List.of("sh", "-c", script), false);
    }
}
