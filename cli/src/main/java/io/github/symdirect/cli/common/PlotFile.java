package io.github.symdirect.cli.common;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.w3c.dom.Element;

/** The file of {@code --plot}: charts, one above the other, as PNG or SVG. It needs no display. */
public final class PlotFile {
    private static final int CHART_WIDTH = 1000;
    private static final int CHART_HEIGHT = 480;

    private final OutputFile file;
    private final boolean svg;

    private PlotFile(OutputFile file, boolean svg) {
        this.file = file;
        this.svg = svg;
    }

    /** Checks, before the work starts, that the plot can be drawn and written. */
    public static PlotFile claim(OutputFiles outputs, Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new IllegalArgumentException("cannot write --plot " + path + ": the name must end in .png or .svg");
        }
        OutputFile file = outputs.claim("--plot", path);
        requireFonts();
        return new PlotFile(file, name.endsWith(".svg"));
    }

    /** Returns an empty chart in the style that all plots share. */
    public static XYChart chart(String title, String horizontalAxis, String verticalAxis) {
        XYChart chart = new XYChart(CHART_WIDTH, CHART_HEIGHT);
        chart.setTitle(drawable(title));
        chart.setXAxisTitle(drawable(horizontalAxis));
        chart.setYAxisTitle(drawable(verticalAxis));
        XYStyler style = chart.getStyler();
        style.setLocale(Locale.ROOT);
        style.setChartBackgroundColor(Color.WHITE);
        style.setPlotGridLinesColor(new Color(0xE8E8E8));
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendPosition(LegendPosition.OutsideS);
        style.setLegendLayout(LegendLayout.Horizontal);
        return chart;
    }

    public void save(List<XYChart> charts) {
        Dimension size = new Dimension(
                charts.stream().mapToInt(XYChart::getWidth).max().orElseThrow(),
                charts.stream().mapToInt(XYChart::getHeight).sum());
        if (svg) {
            file.writeText(out -> writeSvg(charts, size, out));
        } else {
            file.write(out -> writePng(charts, size, out));
        }
    }

    private static void writePng(List<XYChart> charts, Dimension size, OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_RGB);
        paint(charts, size, image.createGraphics());
        try (ImageOutputStream sink = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", sink);
        }
    }

    private static void writeSvg(List<XYChart> charts, Dimension size, Writer out) throws IOException {
        try {
            SVGGraphics2D canvas = new SVGGraphics2D(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument(SVGGraphics2D.SVG_NAMESPACE_URI, "svg", null));
            canvas.setSVGCanvasSize(size);
            paint(charts, size, canvas);
            // Labels are drawn as outlines, so this is what a search or a screen reader finds.
            Element root = canvas.getRoot();
            Element title = canvas.getDOMFactory().createElementNS(SVGGraphics2D.SVG_NAMESPACE_URI, "title");
            title.setTextContent(charts.stream().map(XYChart::getTitle).collect(Collectors.joining("; ")));
            root.insertBefore(title, root.getFirstChild());
            canvas.stream(root, out, true, false);
        } catch (ParserConfigurationException e) {
            throw new IOException(e);
        }
    }

    private static void paint(List<XYChart> charts, Dimension size, Graphics2D canvas) {
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, size.width, size.height);
        int top = 0;
        for (XYChart chart : charts) {
            Graphics2D panel = (Graphics2D) canvas.create(0, top, chart.getWidth(), chart.getHeight());
            chart.paint(panel, chart.getWidth(), chart.getHeight());
            top += chart.getHeight();
        }
    }

    /** XML cannot hold control characters, not even escaped. */
    private static String drawable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    private static void requireFonts() {
        try {
            new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("0", new FontRenderContext(null, false, false));
        } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            throw new IllegalStateException(
                    "--plot needs a font and Java's font libraries, and this machine lacks them. Install them"
                            + " (Debian, Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b)",
                    e);
        }
    }
}
