package io.github.symdirect.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistanceTest {
    @ParameterizedTest
    @CsvSource({
        "l2, l2, 9",
        "' L1 ', l1, 3",
        "kl, kl, 2.5451774445",
        "itakura-saito, itakura-saito, 1.6137056389",
        "huber:5.0, huber:5, 4.5",
        "huber:0.5, huber:0.5, 1.375",
        "capped:2e0, capped:2, 2"
    })
    void aNameGivesItsFormula(String text, String name, double fromOneToFour) {
        Distance distance = Distance.parse(text);

        assertEquals(name, distance.name());
        assertEquals(fromOneToFour, distance.between(1, 4), 1e-10);
    }

    @Test
    void divergencesKeepTheirDigitsNearTheCenter() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 400; trial++) {
            double center = Math.exp(random.nextDouble(-200, 200));
            double value = center * Math.exp(random.nextGaussian() * Math.pow(10, random.nextDouble(-14, 1)));
            for (Distance distance : List.of(Distance.kl(), Distance.itakuraSaito())) {
                double expected = DecimalOracle.distance(
                                new BigDecimal(center),
                                new BigDecimal(value),
                                distance.kernel().kind())
                        .doubleValue();
                assertEquals(expected, distance.between(center, value), 1e-13 * expected, center + " to " + value);
            }
        }
    }

    @Test
    void aBoundaryIsEquallyFarFromBothCenters() {
        Distance lopsided = Distance.of("lopsided", (c, x) -> x > c ? 3 * (x - c) : c - x);
        for (Distance distance : List.of(Distance.l2(), Distance.kl(), Distance.itakuraSaito(), lopsided)) {
            double boundary = distance.kernel().boundary(2, 50);
            assertEquals(distance.between(2, boundary), distance.between(50, boundary), 1e-12, distance.name());
        }
    }

    @Test
    void whereBothCentersCostTheSameTheNearerWins() {
        assertEquals(26, Distance.capped(1).kernel().boundary(2, 50));
        assertEquals(
                26, Distance.of("own", Distance.capped(1)::between).kernel().boundary(2, 50));
    }
}
