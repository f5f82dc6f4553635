package org.fidmap.fiji.host;

import ij.IJ;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A dialog made from options, for {@link CommandRun#ask}. It stays open until its values are
 * allowed, and leaves the images usable meanwhile.
 */
public final class OptionDialog {
  /** With the usual fields above it, a tab of this many fits a screen 768 pixels high. */
  private static final int MOST_ON_A_TAB = 11;

  private final String title;
  private final Settings initial;
  private final List<Option<?>> shown = new ArrayList<>();
  private final List<Option<?>> hidden = new ArrayList<>();
  private final Map<String, List<Option<?>>> tabs = new LinkedHashMap<>();
  private final CompletableFuture<Settings> answer = new CompletableFuture<>();
  private String message = "";
  private Consumer<Settings> check = settings -> {};
  private @Nullable Function<Supplier<Settings>, JComponent> side;

  /** A dialog that starts from the settings so far. */
  public OptionDialog(CommandRun call) {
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

  /** Puts those of the options that have no place yet behind a "More" button. */
  public OptionDialog more(List<Option<?>> options) {
    return more("Other", options);
  }

  /** The same, on a tab of their own, or on several if they are many. */
  public OptionDialog more(String tab, List<Option<?>> options) {
    List<Option<?>> rest = new ArrayList<>(options);
    // By key, because an option with suggestions is a copy of the plain one.
    Stream.concat(shown.stream(), hidden.stream())
        .forEach(placed -> rest.removeIf(option -> option.key().equals(placed.key())));
    hidden.addAll(rest);
    int pages = (rest.size() + MOST_ON_A_TAB - 1) / MOST_ON_A_TAB;
    for (int page = 0; page < pages; page++) {
      tabs.put(
          page == 0 ? tab : tab + " " + (page + 1),
          rest.subList(page * rest.size() / pages, (page + 1) * rest.size() / pages));
    }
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
    JComponent more = tabs(fields);
    JPanel column = new JPanel(new BorderLayout(0, 8));
    column.add(fields.panel(shown), BorderLayout.NORTH);
    column.add(more);
    JPanel form = new JPanel(new BorderLayout(12, 8));
    form.setBorder(BorderFactory.createEmptyBorder(10, 10, 0, 10));
    if (!message.isEmpty()) {
      form.add(words(message), BorderLayout.NORTH);
    }
    form.add(column, side == null ? BorderLayout.CENTER : BorderLayout.WEST);
    if (side != null) {
      form.add(side.apply(fields::read));
    }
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
    // Started from a button of a map, it would open behind that map.
    window.toFront();
  }

  private JComponent tabs(OptionFields fields) {
    JTabbedPane pane = new JTabbedPane();
    pane.setVisible(false);
    tabs.forEach(
        (name, options) -> {
          JPanel page = new JPanel(new BorderLayout());
          page.setBorder(BorderFactory.createEmptyBorder(4, 0, 4, 0));
          page.add(fields.panel(options), BorderLayout.NORTH);
          pane.addTab(name, page);
          if (!options.stream().allMatch(initial::isDefault)) {
            // A value that is in force must not be out of sight.
            pane.setSelectedComponent(page);
            pane.setVisible(true);
          }
        });
    return pane;
  }

  private JComponent foot(JDialog window, OptionFields fields, JComponent more) {
    JTextArea complaint = words("");
    boolean darkTheme = window.getContentPane().getBackground().getGreen() < 128;
    complaint.setForeground(new Color(darkTheme ? 0xFF9A9A : 0xB00020));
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
            complaint.setText(Messages.shortened(Messages.wrapped(Messages.forImageJ(e))));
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
