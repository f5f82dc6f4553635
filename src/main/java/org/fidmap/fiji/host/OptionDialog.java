package org.fidmap.fiji.host;

import ij.IJ;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A dialog made from options, for {@link Invocation#ask}. It stays open until its values are
 * allowed, and leaves the images usable meanwhile.
 */
public final class OptionDialog {
  private static final int ROWS_IN_ONE_COLUMN = 8;

  private final String title;
  private final Settings initial;
  private final List<Option<?>> shown = new ArrayList<>();
  private final List<Option<?>> hidden = new ArrayList<>();
  private final CompletableFuture<Settings> answer = new CompletableFuture<>();
  private String message = "";
  private Consumer<Settings> check = settings -> {};
  private @Nullable Function<Supplier<Settings>, JComponent> side;

  /** A dialog that starts from the settings so far. */
  public OptionDialog(Invocation call) {
    title = call.title();
    initial = call.settings();
  }

  /** Words above the fields. */
  public OptionDialog say(String words) {
    message = words;
    return this;
  }

  public OptionDialog add(List<Option<?>> options) {
    shown.addAll(options);
    return this;
  }

  /** Puts those of the options that are not shown already behind a "More" button. */
  public OptionDialog more(List<Option<?>> options) {
    options.stream().filter(option -> !shown.contains(option)).forEach(hidden::add);
    return this;
  }

  /** A quick check when OK is pressed. Its {@link InputException} keeps the dialog open. */
  public OptionDialog check(Consumer<Settings> quickCheck) {
    check = quickCheck;
    return this;
  }

  /** A component beside the fields, made on the event thread from a reader of their values. */
  public OptionDialog beside(Function<Supplier<Settings>, JComponent> maker) {
    side = maker;
    return this;
  }

  Settings show() {
    CompletableFuture<Void> built = CompletableFuture.runAsync(this::open, EventQueue::invokeLater);
    try {
      built.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return answer.join();
  }

  private void open() {
    JDialog window = new JDialog(IJ.getInstance(), title);
    OptionFields fields = new OptionFields(initial);
    JPanel top = new JPanel(new BorderLayout(12, 8));
    if (!message.isEmpty()) {
      top.add(words(message), BorderLayout.NORTH);
    }
    JPanel main = new JPanel(new BorderLayout());
    main.add(fields.panel(shown), BorderLayout.NORTH);
    top.add(main, side == null ? BorderLayout.CENTER : BorderLayout.WEST);
    if (side != null) {
      top.add(side.apply(fields::read));
    }
    JComponent more = columns(fields);
    JPanel form = new JPanel(new BorderLayout(0, 8));
    form.setBorder(BorderFactory.createEmptyBorder(10, 10, 0, 10));
    form.add(top);
    form.add(more, BorderLayout.SOUTH);
    JScrollPane scroller = new JScrollPane(form);
    scroller.setBorder(null);
    window.add(scroller);
    window.add(foot(window, fields, more), BorderLayout.SOUTH);
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            answer.completeExceptionally(new CancellationException("cancelled"));
          }
        });
    window.pack();
    window.setLocationRelativeTo(null);
    fitOnScreen(window);
    window.setVisible(true);
  }

  private JComponent columns(OptionFields fields) {
    JPanel columns = new JPanel(new GridLayout(1, 0, 12, 0));
    int count = hidden.size() <= ROWS_IN_ONE_COLUMN ? 1 : side == null ? 2 : 3;
    int rows = (hidden.size() + count - 1) / count;
    for (int from = 0; from < hidden.size(); from += rows) {
      JPanel column = new JPanel(new BorderLayout());
      column.add(
          fields.panel(hidden.subList(from, Math.min(hidden.size(), from + rows))),
          BorderLayout.NORTH);
      columns.add(column);
    }
    // A value that is in force must not be out of sight.
    columns.setVisible(!hidden.stream().allMatch(initial::isDefault));
    return columns;
  }

  private JComponent foot(JDialog window, OptionFields fields, JComponent more) {
    JTextArea complaint = words("");
    complaint.setForeground(new Color(0xB00020));
    complaint.setVisible(false);
    JButton ok = new JButton("OK");
    ok.addActionListener(
        event -> {
          try {
            Settings settings = fields.read();
            check.accept(settings);
            answer.complete(settings);
            window.dispose();
          } catch (InputException e) {
            complaint.setText(Messages.wrapped(Messages.forImageJ(e)));
            complaint.setVisible(true);
            fitOnScreen(window);
          }
        });
    JButton cancel = new JButton("Cancel");
    cancel.addActionListener(event -> window.dispose());
    window.getRootPane().setDefaultButton(ok);
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> window.dispose(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.TRAILING));
    if (!hidden.isEmpty()) {
      buttons.add(toggle(window, more));
      buttons.add(Box.createHorizontalStrut(16));
    }
    buttons.add(ok);
    buttons.add(cancel);
    JPanel foot = new JPanel(new BorderLayout());
    foot.setBorder(BorderFactory.createEmptyBorder(6, 14, 6, 9));
    foot.add(complaint);
    foot.add(buttons, BorderLayout.SOUTH);
    return foot;
  }

  private static JButton toggle(JDialog window, JComponent more) {
    JButton toggle = new JButton(more.isVisible() ? "Less" : "More");
    toggle.setMnemonic(KeyEvent.VK_M);
    toggle.addActionListener(
        event -> {
          more.setVisible(!more.isVisible());
          toggle.setText(more.isVisible() ? "Less" : "More");
          fitOnScreen(window);
        });
    return toggle;
  }

  /** Plain text: a label would render markup in a file's name. */
  private static JTextArea words(String text) {
    JTextArea area = new JTextArea(Messages.wrapped(text));
    area.setEditable(false);
    area.setFocusable(false);
    area.setOpaque(false);
    area.setBorder(null);
    area.setFont(new JLabel().getFont().deriveFont(Font.PLAIN));
    return area;
  }

  private static void fitOnScreen(JDialog window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    Dimension wanted = window.getPreferredSize();
    int width = Math.min(wanted.width, screen.width);
    int height = Math.min(wanted.height, screen.height);
    window.setBounds(
        Math.max(screen.x, Math.min(window.getX(), screen.x + screen.width - width)),
        Math.max(screen.y, Math.min(window.getY(), screen.y + screen.height - height)),
        width,
        height);
    window.validate();
  }
}
