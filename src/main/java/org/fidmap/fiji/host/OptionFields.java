package org.fidmap.fiji.host;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;

/** The controls of a dialog, one for each option. For the event thread only. */
final class OptionFields {
  private static final int TEXT_COLUMNS = 20;

  private final Settings initial;
  private final Map<Option<?>, Supplier<String>> texts = new LinkedHashMap<>();

  OptionFields(Settings initial) {
    this.initial = initial;
  }

  /** A panel with a row for each option. */
  JPanel panel(List<Option<?>> options) {
    JPanel panel = new JPanel(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 4, 2, 4);
    cell.fill = GridBagConstraints.HORIZONTAL;
    cell.gridy = 0;
    for (Option<?> option : options) {
      JComponent control = control(option);
      control.setName(option.macroKey());
      control.setToolTipText(tip(option));
      if (option.kind() != Option.Kind.FLAG) {
        JLabel label = new JLabel(option.label(), JLabel.TRAILING);
        label.setLabelFor(control);
        label.setToolTipText(tip(option));
        cell.gridx = 0;
        cell.weightx = 0;
        panel.add(label, cell);
      }
      cell.gridx = 1;
      cell.weightx = 1;
      panel.add(withBrowser(option, control), cell);
      cell.gridy++;
    }
    return panel;
  }

  /**
   * The first settings, with what the controls now hold.
   *
   * @throws org.fidmap.signal.InputException naming the field, if one holds no allowed value
   */
  Settings read() {
    Settings settings = initial;
    for (Map.Entry<Option<?>, Supplier<String>> field : texts.entrySet()) {
      Option<?> option = field.getKey();
      settings = MacroOptions.with(settings, option, field.getValue().get(), option.label());
      if (settings.isDefault(option)) {
        // An untouched field must not override a settings file.
        settings = settings.with(option, "");
      }
    }
    return settings;
  }

  private JComponent control(Option<?> option) {
    String text = initial.text(option);
    if (option.kind() == Option.Kind.FLAG) {
      JCheckBox box = new JCheckBox(option.label(), Boolean.parseBoolean(text));
      texts.put(option, () -> Boolean.toString(box.isSelected()));
      return box;
    }
    if (option.kind() == Option.Kind.CHOICE) {
      JComboBox<String> box = chooser(option);
      box.setSelectedItem(text);
      texts.put(option, () -> String.valueOf(box.getSelectedItem()));
      return box;
    }
    JComponent control = new JTextField(TEXT_COLUMNS);
    if (!option.choices().isEmpty()) {
      JComboBox<String> suggestions = chooser(option);
      suggestions.setEditable(true);
      // Else the longest suggestion would set the width of the dialog.
      suggestions.setPrototypeDisplayValue("");
      textField(suggestions).setColumns(TEXT_COLUMNS - 2);
      suggestions.setSelectedItem(text);
      control = suggestions;
    }
    JTextField field = textField(control);
    field.setText(text);
    texts.put(option, () -> field.getText().strip());
    return control;
  }

  private static JComboBox<String> chooser(Option<?> option) {
    JComboBox<String> box = new JComboBox<>(option.choices().toArray(String[]::new));
    ((JComponent) box.getRenderer()).putClientProperty("html.disable", true);
    return box;
  }

  private static JTextField textField(JComponent control) {
    return (JTextField)
        (control instanceof JComboBox<?> box ? box.getEditor().getEditorComponent() : control);
  }

  private static JComponent withBrowser(Option<?> option, JComponent control) {
    boolean folder = option.kind() == Option.Kind.FOLDER;
    if (!folder && option.kind() != Option.Kind.FILE) {
      return control;
    }
    JButton browse = new JButton("Browse");
    browse.setMargin(new Insets(0, 6, 0, 6));
    browse.addActionListener(event -> browse(option.label(), folder, textField(control)));
    JPanel row = new JPanel(new BorderLayout(4, 0));
    row.add(control);
    row.add(browse, BorderLayout.EAST);
    return row;
  }

  private static void browse(String title, boolean folder, JTextField field) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    chooser.setDialogTitle(title);
    // Some scans are folders.
    chooser.setFileSelectionMode(
        folder ? JFileChooser.DIRECTORIES_ONLY : JFileChooser.FILES_AND_DIRECTORIES);
    if (!field.getText().isBlank()) {
      chooser.setSelectedFile(new File(field.getText()));
    }
    if (chooser.showDialog(field, "Select") == JFileChooser.APPROVE_OPTION) {
      field.setText(chooser.getSelectedFile().getPath());
      OpenDialog.setDefaultDirectory(chooser.getCurrentDirectory().getPath());
    }
  }

  private static String tip(Option<?> option) {
    String range = option.kind() == Option.Kind.NUMBER ? " Range: " + option.range() + "." : "";
    String words = option.help() + range + " Macro key: " + option.macroKey();
    return "<html>" + Messages.wrapped(words.replace("<", "&lt;")).replace("\n", "<br>");
  }
}
