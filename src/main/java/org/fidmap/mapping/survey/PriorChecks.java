package org.fidmap.mapping.survey;

import java.util.ArrayList;
import java.util.List;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.derived.Quantities;
import org.fidmap.mapping.prior.TableModel;
import org.fidmap.mapping.prior.Ties;
import org.fidmap.mapping.setup.Estimators;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.WaterBand;
import org.fidmap.option.FitOptions;
import org.fidmap.prior.Knowledge;
import org.fidmap.prior.PriorTable;
import org.fidmap.prior.Quantity;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/** Holds a table against a scan: before the fit for what cannot work, after it for what did not. */
public final class PriorChecks {
  /**
   * A shift that ends on a bound in this share of the voxels where the line is clear is held back.
   */
  private static final double PINNED_SHARE = 0.5;

  private static final double CLEAR_AMPLITUDE = 8;

  private PriorChecks() {}

  /**
   * The setup for a fit with this table. Water that the table describes is fitted, not removed.
   *
   * @throws InputException if the table does not suit the scan or the options
   */
  public static FitSetup suit(FitSetup setup, PriorTable table) {
    Acquisition facts = setup.acquisition();
    if (Estimators.isPaper(setup.settings())) {
      throw new InputException(
          "--method paper takes no prior knowledge; leave out --method or --prior");
    }
    String nucleus = table.nucleus().orElse(facts.nucleus());
    if (!nucleus.equalsIgnoreCase(facts.nucleus())) {
      throw new InputException(
          table.source()
              + " is a table for "
              + nucleus
              + ", but the scan is "
              + facts.nucleus()
              + "; choose another table, or give --nucleus");
    }
    if (outsideBand(facts, table).size() == table.names().size()) {
      throw new InputException(
          table.source()
              + ": none of its lines lies in the scan's band, "
              + Numbers.decimal(facts.ppm(facts.axis().bandwidth() / 2), 2)
              + " to "
              + Numbers.decimal(facts.ppm(-facts.axis().bandwidth() / 2), 2)
              + " ppm; give the scan's centre with --centre-ppm");
    }
    TableModel.of(table, facts, setup.estimator().classes(), Ties.of(setup.settings()));
    Quantities.checkReference(setup, table);
    boolean hasWater =
        table.row(Quantity.SHIFT, facts.mhz()).stream()
            .anyMatch(shift -> WaterBand.holds(shift.value()));
    return hasWater && setup.settings().get(FitOptions.WATER).equals("auto")
        ? setup.keepingWater()
        : setup;
  }

  static Notes notes(FitSetup setup, PriorTable table, ScanFit fit) {
    Notes notes = Notes.NONE;
    List<String> aliased = outsideBand(setup.acquisition(), table);
    if (!aliased.isEmpty()) {
      notes =
          notes.warning(
              "Lines of the prior lie outside the scan's band, and were fitted where they fold in: "
                  + String.join(", ", aliased)
                  + ".");
    }
    Tally tally = new Tally(table, setup.acquisition());
    fit.voxels().forEach(tally::count);
    if (tally.outweighed * 2 > tally.withLines) {
      notes =
          notes.warning(
              "Most of the signal lies in lines that the prior lacks. If it should hold them, check --centre-ppm and --conjugate.");
    }
    List<String> pinned = new ArrayList<>();
    for (int j = 0; j < tally.pinned.length; j++) {
      if (tally.pinned[j] > PINNED_SHARE * tally.clear[j]) {
        pinned.add(table.names().get(j));
      }
    }
    return pinned.isEmpty()
        ? notes
        : notes.warning(
            "The shift or width mostly ends on a bound of the prior for "
                + String.join(", ", pinned)
                + "; a bound that is too tight biases the amplitude.");
  }

  private static List<String> outsideBand(Acquisition facts, PriorTable table) {
    List<String> outside = new ArrayList<>();
    List<Knowledge> shifts = table.row(Quantity.SHIFT, facts.mhz());
    for (int j = 0; j < shifts.size(); j++) {
      if (Math.abs(facts.hz(shifts.get(j).value())) > facts.axis().bandwidth() / 2) {
        outside.add(table.names().get(j));
      }
    }
    return outside;
  }

  private static final class Tally {
    final List<String> names;
    final List<Knowledge> shifts;
    final List<Knowledge> widths;
    final int[] clear;
    final int[] pinned;
    int withLines;
    int outweighed;

    Tally(PriorTable table, Acquisition facts) {
      names = table.names();
      shifts = table.row(Quantity.SHIFT, facts.mhz());
      widths = table.row(Quantity.WIDTH, facts.mhz());
      clear = new int[names.size()];
      pinned = new int[names.size()];
    }

    void count(VoxelFit voxel) {
      double balance = 0;
      for (NamedLine named : voxel.lines()) {
        int j = names.indexOf(named.name());
        double amplitude = Math.abs(named.line().amplitude());
        balance += j >= 0 ? -amplitude : named.role() == Role.EXTRA ? amplitude : 0;
        if (j >= 0
            && shifts.get(j).root() == j
            && amplitude > CLEAR_AMPLITUDE * named.fit().sd().amplitude()) {
          clear[j]++;
          pinned[j] +=
              isOnBound(named.ppm(), shifts.get(j))
                      || isOnBound(named.line().width(), widths.get(j))
                  ? 1
                  : 0;
        }
      }
      withLines += voxel.lines().isEmpty() ? 0 : 1;
      outweighed += balance > 0 ? 1 : 0;
    }

    private static boolean isOnBound(double value, Knowledge known) {
      double root = (value - known.offset()) / known.factor();
      double gap = Math.min(root - known.range().low(), known.range().high() - root);
      return !known.range().isPoint()
          && value != 0
          && Math.abs(gap) < 1e-5 * Math.abs(value) + 1e-9;
    }
  }
}
