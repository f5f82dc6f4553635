package org.fidmap.fiji.host;

import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.Timer;
import org.fidmap.fiji.widget.Background;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;

/** Tells a preview of each change in its dialog's fields, for as long as it is on screen. */
public final class FieldWatcher {

  /**
   * Short beside a preview's own time, and long enough to pass over most keystrokes of a number.
   */
  private static final int MILLIS_BETWEEN_LOOKS = 150;

  private final Background work;
  private final Supplier<Settings> fields;
  private final Supplier<String> further;
  private final Consumer<String> complain;
  private Consumer<Settings> listener = settings -> {};
  private String last = "";

  /**
   * Starts and stops with the preview.
   *
   * @param work is dropped when a field is wrong or the dialog closes
   * @param further the state of the preview's own controls
   * @param complain hears why a field holds no allowed value
   */
  public FieldWatcher(
      JComponent preview,
      Background work,
      Supplier<Settings> fields,
      Supplier<String> further,
      Consumer<String> complain) {
    this.work = work;
    this.fields = fields;
    this.further = further;
    this.complain = complain;
    Timer timer = new Timer(MILLIS_BETWEEN_LOOKS, event -> look());
    timer.setInitialDelay(0);
    preview.addHierarchyListener(
        event -> {
          if (preview.isDisplayable()) {
            timer.start();
          } else {
            timer.stop();
            work.cancel();
          }
        });
  }

  public void onChange(Consumer<Settings> other) {
    listener = other;
  }

  /** Takes the preview's own controls as they now are for what it shows with these settings. */
  public void accept(Settings settings) {
    last = further.get() + " " + settings;
  }

  private void look() {
    Settings settings;
    try {
      settings = fields.get();
    } catch (InputException e) {
      last = "";
      work.cancel();
      complain.accept(Messages.forImageJ(e));
      return;
    }
    String before = last;
    accept(settings);
    if (!last.equals(before)) {
      listener.accept(settings);
    }
  }
}
