package io.heopack.loadtest.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A line chart. */
public final class Chart {
    private static final List<Color> COLOURS = Stream.of(0x1f62a8, 0xd55e00, 0x009e73, 0xcc79a7, 0x7a7a7a, 0xe69f00)
            .map(Color::new)
            .toList();

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final boolean logarithmicX;
    private final Map<String, XYSeries> lines = new LinkedHashMap<>();

    public Chart(String title, String xLabel, String yLabel, boolean logarithmicX) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.logarithmicX = logarithmicX;
    }

    public void add(String line, double x, double y) {
        lines.computeIfAbsent(line, XYSeries::new).add(logarithmicX ? Math.max(0.01, x) : x, y);
    }

    String title() {
        return title;
    }

    byte[] png() {
        XYSeriesCollection data = new XYSeriesCollection();
        lines.values().forEach(data::addSeries);
        JFreeChart chart = ChartFactory.createXYLineChart(title, xLabel, yLabel, data);
        XYPlot plot = chart.getXYPlot();
        plot.setBackgroundPaint(Color.WHITE);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        if (logarithmicX) {
            plot.setDomainAxis(new LogarithmicAxis(xLabel));
        }
        for (int line = 0; line < lines.size(); line++) {
            plot.getRenderer().setSeriesPaint(line, COLOURS.get(line % COLOURS.size()));
            plot.getRenderer().setSeriesStroke(line, new BasicStroke(2));
        }
        try {
            return ChartUtils.encodeAsPNG(chart.createBufferedImage(900, 420));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
