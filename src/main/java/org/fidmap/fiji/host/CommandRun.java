package org.fidmap.fiji.host;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.jspecify.annotations.Nullable;

/** One run of a command: its settings, its image, and the person it may ask. */
public final class CommandRun implements AutoCloseable {
  private final String title;
  private final boolean interactive;
  private @Nullable ImagePlus image;
  private final StatusProgress progress = new StatusProgress();

  private Settings settings;

  CommandRun(String label, Settings settings, @Nullable ImagePlus image, boolean interactive) {
    this.title = label.replace("...", "");
    this.settings = settings;
    this.image = image == null ? WindowManager.getCurrentImage() : image;
    this.interactive = interactive;
  }

  /** The command's name, for the titles of windows. */
  public String title() {
    return title;
  }

  /** What was given and answered so far. The recorder gets its last state. */
  public Settings settings() {
    return settings;
  }

  /** Whether a person is there to answer dialogs. */
  public boolean interactive() {
    return interactive;
  }

  public boolean hasImage() {
    return image != null;
  }

  /** Works on an image that was opened for the command. */
  public void useImage(ImagePlus opened) {
    image = opened;
  }

  /** The image that was active when the command began. */
  public ImagePlus image() {
    if (image == null) {
      throw new InputException(
          "No image is open. Start with Plugins > FIDMap > Open Spectroscopy...");
    }
    return image;
  }

  /** ImageJ's status bar. Reporting to it throws {@link CancellationException} after Esc. */
  public Progress progress() {
    return progress;
  }

  /**
   * Shows a dialog and takes its answers into the settings.
   *
   * @throws CancellationException if it is cancelled
   */
  public void ask(OptionDialog dialog) {
    settings = dialog.show();
    // An Esc in another window, while the dialog was open, was not meant for the work.
    IJ.resetEscape();
  }

  /** Takes answers that did not come from an {@link OptionDialog}. */
  public void answer(Settings answers) {
    settings = settings.with(answers);
  }

  /** Does work with the settings, asking for what it finds missing until it has enough. */
  public <T> T askingAsNeeded(Function<Settings, T> work) {
    while (true) {
      try {
        return work.apply(settings);
      } catch (MissingOptionsException question) {
        if (!interactive) {
          throw question;
        }
        ask(new OptionDialog(this).say(question.reason()).add(question.options()));
      }
    }
  }

  @Override
  public void close() {
    progress.finish();
  }
}
