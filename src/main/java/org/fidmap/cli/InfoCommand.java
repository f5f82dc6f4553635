package org.fidmap.cli;

import static org.fidmap.cli.Describe.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fidmap.basis.Basis;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.StoredBasis;
import org.fidmap.io.basis.BasisFiles;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;

/** {@code fidmap info}. */
final class InfoCommand implements Subcommand {
  private static final int LABEL_WIDTH = 18;
  private static final int MOST_FILES_NAMED = 4;

  @Override
  public Usage usage() {
    return new Usage(
        "info",
        "INPUT [OPTIONS]",
        "Print a scan's size, acquisition facts and geometry as FIDMap reads them, or describe a basis.",
        List.of(Sections.INPUT),
        List.of(Sections.SCAN),
        List.of("fidmap info scan.SDAT", "fidmap info press30.BASIS"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Path input = arguments.path(0);
    Scan scan;
    try {
      scan = ScanFiles.open(input, arguments.settings());
    } catch (InputException noScan) {
      if (BasisFiles.members(input).isEmpty()) {
        throw noScan;
      }
      describeBasis(input, console);
      return Main.SUCCESS;
    }
    List<Path> files = ScanFiles.members(input);
    row(
        console,
        "Files",
        files.size() > MOST_FILES_NAMED
            ? files.get(0) + " and " + (files.size() - 1) + " more"
            : String.join(", ", files.stream().map(Path::toString).toList()));
    describe(scan.acquisition(), console);
    for (ExtraAxis axis : scan.axes()) {
      String info = axis.info().isEmpty() ? "" : " (" + axis.info() + ")";
      row(console, "Extra axis", axis.size() + " of " + axis.tag() + info);
    }
    describe(scan.grid(), console);
    console.say(scan.notes());
    return Main.SUCCESS;
  }

  private static void describeBasis(Path path, Console console) {
    StoredBasis stored = BasisFiles.read(path);
    Basis basis = BasisFiles.calibrated(path, stored);
    TimeAxis axis = stored.entries().get(0).fid().axis();
    row(console, "Basis", path + " (" + stored.format() + ")");
    row(console, "Frequency", number(basis.mhz(), 9) + " MHz");
    row(console, "Points", String.valueOf(axis.points()));
    row(console, "Dwell time", seconds(axis.dwell()));
    row(console, "Echo time", seconds(stored.echoTime()));
    row(
        console,
        "Own decay",
        "beta " + number(basis.beta(), 4) + " /s, gamma " + number(basis.gamma(), 4) + " /s^2");
    for (Molecule.Kind kind : Molecule.Kind.values()) {
      List<String> names =
          basis.molecules().stream().filter(m -> m.kind() == kind).map(Molecule::name).toList();
      String label = kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT);
      row(console, label + "s", names.isEmpty() ? "none" : String.join(", ", names));
    }
    console.say(basis.notes());
  }

  private static void describe(Acquisition facts, Console console) {
    TimeAxis axis = facts.axis();
    double half = axis.bandwidth() / 2;
    row(console, "Nucleus", facts.nucleus());
    row(console, "Frequency", number(facts.mhz(), 9) + " MHz");
    row(console, "Points", String.valueOf(axis.points()));
    row(console, "Dwell time", seconds(axis.dwell()));
    row(console, "Bandwidth", number(axis.bandwidth(), 7) + " Hz");
    row(
        console,
        "Shifts",
        number(facts.ppm(half), 4) + " to " + number(facts.ppm(-half), 4) + " ppm");
    row(console, "Centre", number(facts.centrePpm(), 6) + " ppm");
    row(console, "Dead time", seconds(axis.start()));
    row(console, "Echo time", seconds(facts.echoTime()));
    row(console, "Repetition time", seconds(facts.repetitionTime()));
    Protocol protocol = facts.protocol();
    row(console, "Sequence", facts.sequence().map(PulseSequence::label).orElse("unknown"));
    if (protocol.mixingTime() > 0) {
      row(console, "Mixing time", seconds(protocol.mixingTime()));
    }
    protocol.averages().ifPresent(count -> row(console, "Averages", String.valueOf(count)));
    protocol.apodisation().ifPresent(window -> row(console, "Apodisation", window.shape()));
  }

  private static void describe(Grid grid, Console console) {
    Affine affine = grid.affine();
    row(console, "Voxels", Describe.shape(grid));
    row(console, "Voxel size (mm)", size(affine));
    grid.excited().ifPresent(box -> row(console, "Excited (mm)", size(box.affine())));
    if (!grid.located()) {
      row(console, "Position", "unknown");
      return;
    }
    for (int i = 0; i < 3; i++) {
      StringBuilder numbers = new StringBuilder();
      for (int column = 0; column < 4; column++) {
        String cell = number(Math.rint(affine.get(i, column) * 1e4) / 1e4, 7);
        numbers.append(cell).append(" ".repeat(Math.max(1, 11 - cell.length())));
      }
      row(console, i == 0 ? "Affine (mm, RAS)" : "", numbers.toString().strip());
    }
  }

  private static String size(Affine affine) {
    StringBuilder size = new StringBuilder();
    for (int axis = 0; axis < 3; axis++) {
      double edge = affine.voxelSize(axis);
      size.append(axis > 0 ? " x " : "");
      size.append(edge < Grid.NOT_LOCALISED ? number(edge, 5) : "unknown");
    }
    return size.toString();
  }

  private static String seconds(double value) {
    return number(value, 7) + (Double.isFinite(value) ? " s" : "");
  }

  private static void row(Console console, String label, String value) {
    console.say(label + " ".repeat(LABEL_WIDTH - label.length()) + value);
  }
}
