package org.fidmap.mapping.pipeline;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.fidmap.estimate.Band;
import org.fidmap.estimate.noise.NoiseEstimator;
import org.fidmap.estimate.spectral.Envelope;
import org.fidmap.estimate.spectral.Nuisance;
import org.fidmap.estimate.spectral.SpectralBand;
import org.fidmap.mapping.MoleculeCurves;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.setup.WaterBand;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.jspecify.annotations.Nullable;

/** The curves of one voxel's fit of molecules. */
final class MoleculeDrawing {
  private final MoleculeCurves curves;
  private final MoleculeCurves.Voxel voxel;
  private final SpectralBand band;
  private final Acquisition acquisition;

  MoleculeDrawing(MoleculeCurves curves, int cell, Acquisition acquisition) {
    this.curves = curves;
    this.acquisition = acquisition;
    voxel = curves.voxel(cell);
    band = curves.nuisance().band();
  }

  FitCurves curves(VoxelFit fit, @Nullable Fid prepared) {
    TimeAxis axis = acquisition.axis();
    Fid macromolecules = sum(MoleculeCurves.Carrier::macromolecule);
    Fid peaks = sum(carrier -> !carrier.macromolecule());
    Fid artefacts = Fid.of(axis, List.of());
    for (NamedLine line : fit.lines()) {
      if (!hasCarrier(line)) {
        artefacts = line.role() == Role.BASELINE ? artefacts.plus(row(line)) : artefacts;
        peaks = line.role() == Role.BASELINE ? peaks : peaks.plus(row(line));
      }
    }
    Fid signal = peaks.plus(macromolecules);
    Fid data = prepared == null ? signal.plus(artefacts) : lessWater(prepared, signal);
    Fid residual = prepared == null ? Fid.of(axis, List.of()) : residual(prepared);
    Fid model = data.minus(residual);
    List<Fid> rows =
        new AbstractList<>() {
          @Override
          public Fid get(int row) {
            return row(fit.lines().get(row));
          }

          @Override
          public int size() {
            return fit.lines().size();
          }
        };
    Band fitted = new Band(band.range().low() + voxel.shift(), band.range().high() + voxel.shift());
    return new FitCurves(data, rows, macromolecules, model.minus(signal), model, residual, fitted);
  }

  private Fid row(NamedLine line) {
    if (hasCarrier(line)) {
      return sum(carrier -> carrier.row().equals(line.name()));
    }
    // An extra line is known by its frequency, since it may have been named after the fit.
    double[] nearest = new double[Envelope.PARAMETERS];
    double least = Double.POSITIVE_INFINITY;
    for (double[] extra : extras()) {
      double miss = Math.abs(extra[Line.FREQUENCY] + voxel.shift() - line.line().frequency());
      nearest = miss < least ? extra : nearest;
      least = Math.min(least, miss);
    }
    return asMeasured(Envelope.of(band.axis(), nearest).times(nearest[Line.AMPLITUDE], 0, 0));
  }

  private boolean hasCarrier(NamedLine line) {
    return curves.carriers().stream().anyMatch(carrier -> carrier.row().equals(line.name()));
  }

  private List<double[]> extras() {
    return voxel.components().subList(curves.carriers().size(), voxel.components().size());
  }

  /** What the fit left in its band: the data less all components and the nuisance. */
  private Fid residual(Fid prepared) {
    Fid signal = unshifted(carrier -> true);
    for (double[] extra : extras()) {
      signal = signal.plus(extra[Line.AMPLITUDE], Envelope.of(band.axis(), extra));
    }
    double[] model = band.of(signal, 0);
    band.delay(model, voxel.delay());
    double[] rest = band.of(prepared, voxel.shift());
    Arrays.setAll(rest, at -> rest[at] - model[at]);
    double[] nuisance =
        new Nuisance(curves.nuisance(), voxel.strengths()).spectrum(rest, 0, Integer.MAX_VALUE);
    Arrays.setAll(rest, at -> rest[at] - nuisance[at]);
    return band.toFid(rest, acquisition.axis(), voxel.shift());
  }

  /** Strong water would hide the spectrum under its tail. */
  private Fid lessWater(Fid measured, Fid signal) {
    if (!WaterBand.isSampled(acquisition)) {
      return measured;
    }
    return WaterBand.finder(acquisition)
        .find(measured, VoxelReader.firstNoise(new NoiseEstimator(), measured))
        .map(
            water ->
                measured.minus(
                    water.fittedTo(measured.minus(signal), FitCurves.WATER_LEFT * signal.energy())))
        .orElse(measured);
  }

  private Fid sum(Predicate<MoleculeCurves.Carrier> chosen) {
    return asMeasured(unshifted(chosen));
  }

  private Fid unshifted(Predicate<MoleculeCurves.Carrier> chosen) {
    Fid none = Fid.of(band.axis(), List.of());
    Fid sum = none;
    Fid run = none;
    int count = curves.carriers().size();
    for (int j = 0; j < count; j++) {
      double[] own = voxel.components().get(j);
      if (chosen.test(curves.carriers().get(j))) {
        run = run.plus(own[Line.AMPLITUDE], curves.carriers().get(j).fid());
      }
      double[] next = j + 1 < count ? voxel.components().get(j + 1) : new double[own.length];
      if (!run.equals(none) && !Arrays.equals(own, 1, own.length, next, 1, own.length)) {
        sum = sum.plus(run.times(Envelope.of(band.axis(), own)));
        run = none;
      }
    }
    return sum;
  }

  /** A signal of the model, with the first-order phase and the shift, on the scan's own axis. */
  private Fid asMeasured(Fid signal) {
    TimeAxis axis = acquisition.axis();
    Fid padded =
        new Fid(
                axis,
                Arrays.copyOf(signal.real(), axis.points()),
                Arrays.copyOf(signal.imaginary(), axis.points()))
            .shifted(voxel.shift());
    if (voxel.delay() == 0) {
      return padded;
    }
    double[] plain = band.of(signal, 0);
    double[] turned = plain.clone();
    band.delay(turned, voxel.delay());
    Arrays.setAll(turned, at -> turned[at] - plain[at]);
    return padded.plus(band.toFid(turned, axis, voxel.shift()));
  }
}
