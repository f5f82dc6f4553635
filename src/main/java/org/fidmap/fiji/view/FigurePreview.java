package org.fidmap.fiji.view;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.fidmap.fiji.host.FieldWatcher;
import org.fidmap.fiji.host.Messages;
import org.fidmap.fiji.widget.Background;
import org.fidmap.fiji.widget.Look;
import org.fidmap.io.chart.Java2dSurface;
import org.fidmap.io.chart.Sheet;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.figure.FigureExport;
import org.jspecify.annotations.Nullable;

/**
 * The figure that a dialog's fields would give, scaled to fit. It is laid out off the event thread.
 */
@SuppressWarnings("serial")
final class FigurePreview extends JPanel {

  private record Drawn(Sheet sheet, String caption) {}

  private final JTextArea words = Look.paragraph("", 3);
  private final Paper paper = new Paper();
  private final Background background = new Background();
  private @Nullable Sheet sheet;

  FigurePreview(Supplier<Settings> fields, Function<Settings, FigureExport> figures) {
    super(new BorderLayout());
    words.setName("Caption");
    add(paper);
    add(words, BorderLayout.SOUTH);
    setPreferredSize(new Dimension(720, 360));
    new FieldWatcher(this, background, fields, () -> "", this::fail)
        .onChange(
            settings -> {
              words.setText("Drawing...");
              background.run(
                  progress -> {
                    FigureExport figure = figures.apply(settings);
                    Sheet drawn = figure.sheet(progress);
                    return new Drawn(drawn, figure.describe() + "; " + size(drawn, settings));
                  },
                  drawn -> display(drawn.sheet(), "Preview: " + drawn.caption()),
                  this::fail);
            });
  }

  private static String size(Sheet sheet, Settings settings) {
    double pixels = settings.get(FigureOptions.DPI) / Sheet.UNITS_AN_INCH;
    return Math.round(pixels * sheet.width())
        + " × "
        + Math.round(pixels * sheet.height())
        + " pixels as PNG";
  }

  private void fail(String message) {
    display(null, Messages.withMacroKeys(message));
  }

  private void display(@Nullable Sheet drawn, String caption) {
    sheet = drawn;
    words.setText(caption);
    paper.repaint();
  }

  private final class Paper extends JComponent {
    @Override
    protected void paintComponent(Graphics graphics) {
      Sheet drawn = sheet;
      if (drawn != null) {
        Graphics2D g = Look.smooth(graphics);
        double scale = Math.min(getWidth() / drawn.width(), getHeight() / drawn.height());
        g.translate(
            (getWidth() - scale * drawn.width()) / 2, (getHeight() - scale * drawn.height()) / 2);
        g.scale(scale, scale);
        g.setRenderingHint(
            RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        drawn.paint(new Java2dSurface(g));
        g.dispose();
      }
    }
  }
}
