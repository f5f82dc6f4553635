package org.fidmap.io.chart;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.Test;
import org.w3c.dom.Document;

/** One chart must look the same as SVG and through Java2D. */
public class ChartTest {
  private static final String HOSTILE = "<script>&\"\u0001</svg>";
  private static final Box PAGE = new Box(0, 0, 400, 300);

  @Test
  public void ticksAreRoundAndLieOnTheirAxisAtAnyScale() {
    Axis unit = Axis.linear("", -0.05, 1);
    assertEquals(List.of("0", "0.5", "1"), unit.ticks(5).stream().map(unit::label).toList());
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double scale = Math.pow(10, random.nextInt(40) - 20);
      double low = scale * random.nextGaussian();
      Axis axis = Axis.linear("", low, low + scale * (0.01 + random.nextDouble()));
      List<Double> ticks = axis.ticks(6);
      assertTrue(ticks.size() >= 2 && ticks.size() <= 7);
      for (double tick : ticks) {
        assertEquals(0.5, axis.fraction(Double.parseDouble(axis.label(tick))), 0.5001);
      }
    }
  }

  @Test
  public void everyKindOfAxisInvertsItself() {
    for (Axis.Kind kind : Axis.Kind.values()) {
      Axis axis = new Axis("", 0.2, 4.2, kind);
      assertEquals(3.03, axis.value(axis.fraction(3.03)), 1e-12);
      assertEquals(kind == Axis.Kind.FALLING ? 1 : 0, axis.fraction(0.2), 1e-12);
    }
  }

  @Test
  public void aUsersTextStaysTextInSvg() throws Exception {
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(new Sheet(spike(HOSTILE), 400, 300).svg()));
    assertEquals(0, svg.getElementsByTagName("script").getLength());
    assertEquals(
        HOSTILE.replace('\u0001', ' '), svg.getElementsByTagName("text").item(0).getTextContent());
  }

  @Test
  public void aSpikeOfOnePointSurvivesThinningOnBothSurfaces() throws IOException {
    Chart chart = spike("");
    Box area = chart.plotArea(PAGE);
    Sheet sheet = new Sheet(chart, PAGE.width(), PAGE.height());
    String svg = sheet.svgElement("");
    assertTrue(svg.length() < 40_000);
    assertTrue(svg.contains(" " + Math.round(area.centreY()) + " "));
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(sheet.png(192)));
    assertEquals(800, png.getWidth());
    int x = (int) (2 * (area.x() + 0.75 * area.width()));
    assertEquals(0xff0000, png.getRGB(x, (int) (2 * area.centreY()) + 8) & 0xffffff);
    assertEquals(0xffffff, png.getRGB(x, (int) (2 * area.centreY()) - 8) & 0xffffff);
  }

  /** Half as high as the chart, a quarter of the way along a falling axis. */
  private static Chart spike(String title) {
    double[] x = new double[100_001];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> i / 1e5);
    y[25_000] = 0.5;
    return new Chart(
        title,
        new Axis("x", 0, 1, Axis.Kind.FALLING),
        Axis.linear("y", 0, 1),
        List.of(Series.line(title, Pen.solid(0xff0000, 2), x, y)),
        List.of(new Chart.Label(title, 0.6, TextStyle.SMALL)),
        Chart.Legend.NONE);
  }
}
