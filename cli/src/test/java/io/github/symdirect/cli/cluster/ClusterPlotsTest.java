package io.github.symdirect.cli.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.symdirect.cli.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class ClusterPlotsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"1 2 3 11 12 13", "-3.4e38 5 6", "1e-200 2e-200", "1e15 1000000000000004", "-1e308 1e308"})
    void paintsEachClusterInItsOwnColourAtAnyScale(String values) throws IOException {
        Path plot = folder.resolve("plot.PNG");
        Run.withInput(values, "cluster", "-", "-k", 2, "--distance", "l1", "--plot", plot)
                .succeeded();
        BufferedImage image = ImageIO.read(plot.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        for (int colour : new int[] {0xFF4477AA, 0xFFEE6677}) {
            assertTrue(IntStream.of(pixels).filter(pixel -> pixel == colour).count() > 1000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--isolate=0", "--distance=l1"})
    void everyClusterOfSkewedValuesShows(String option) throws IOException {
        String values = new SplittableRandom(1)
                .doubles(20_000)
                .mapToObj(u -> String.valueOf(u < 0.1 && !option.isEmpty() ? 0 : Math.pow(1 - u, -0.8)))
                .collect(Collectors.joining("\n"));
        Path plot = folder.resolve("plot.png");
        Run.withInput(values, "cluster", "-", "-k", 6, "--plot", plot, option.isEmpty() ? "--json" : option)
                .succeeded();
        BufferedImage image = ImageIO.read(plot.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        for (int colour : new int[] {0x4477AA, 0xEE6677, 0x228833, 0xCCBB44, 0x66CCEE, 0xAA3377}) {
            assertTrue(
                    IntStream.of(pixels)
                                    .filter(pixel -> (pixel & 0xFFFFFF) == colour)
                                    .count()
                            > 40,
                    Integer.toHexString(colour));
        }
    }

    @Test
    void aColumnNameStaysTextInAnSvg() throws Exception {
        Path plot = folder.resolve("plot.svg");
        Run.withInput("<script>a&b\u0001c</script>\n0\n0\n", "cluster", "-", "-k", "1..2", "--plot", plot)
                .succeeded();
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        Document svg = factory.newDocumentBuilder().parse(plot.toFile());
        assertEquals(0, svg.getElementsByTagName("script").getLength());
        assertTrue(svg.getElementsByTagName("title").item(0).getTextContent().startsWith("<script>a&b"));
        assertEquals("1440", svg.getDocumentElement().getAttribute("height"));
    }
}
