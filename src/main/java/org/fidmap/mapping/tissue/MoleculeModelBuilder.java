package org.fidmap.mapping.tissue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.estimate.model.Component;
import org.fidmap.estimate.model.Model;
import org.fidmap.estimate.model.Term;
import org.fidmap.estimate.model.TermGroup;
import org.fidmap.estimate.model.Variable;
import org.fidmap.estimate.spectral.SampledCarrier;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.tissue.MoleculeModel.Amplitude;
import org.fidmap.mapping.tissue.TissueSignals.Signal;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;

/**
 * Builds the model of a voxel of tissue. What a scan's voxels share is either a variable with a
 * prior, or, once the scan has been calibrated, a constant that goes into the carriers.
 */
final class MoleculeModelBuilder {
  static final String MACROMOLECULES = "MM";
  static final String FLATNESS = "flatness";

  /** The sd of a molecule's shift about its table's, in ppm, as in LCModel. */
  private static final double SHIFT_SD = 0.004;

  /** The sd of a molecule's β about what its usual T2 gives, in 1/s at 3 T. */
  private static final double DECAY_SD = 0.8;

  /** How far the usual differences in T2 show, and the sd of that: fully in tissue. */
  private static final double T2_PATTERN = 0.9;

  private static final double T2_PATTERN_SD = 0.3;

  /** Both of those for a basis file, which may as well be meant for a solution. */
  private static final double T2_PATTERN_OF_FILE = 0.5;

  /** The sd of the ratio of a molecule's other protons to its singlet, about the simulated one. */
  private static final double PULSE_PROFILE_SD = 0.3;

  /** The sd of what one voxel's singlet may have beyond the scan's: in ppm, and in 1/s at 3 T. */
  private static final double OWN_SHIFT_SD = 0.01;

  private static final double OWN_DECAY_SD = 3;

  /** Creatine's CH2: its shift, and the sd in mM of what water suppression takes in one voxel. */
  static final double METHYLENE_PPM = 3.92;

  private static final double METHYLENE_SD = 0.8;

  /** The sd of a first-order phase, in seconds: about 15° a ppm at 3 T. */
  private static final double DELAY_SD = 3e-4;

  /** The sd of the decay of a file's macromolecules about their own, in 1/s and 1/s² at 3 T. */
  private static final double BROAD_BETA_SD = 20;

  private static final double BROAD_GAMMA_SD = 100;

  /** The sd of the amount of macromolecules, as a share of the usual; and in mM where none is. */
  private static final double MACROMOLECULE_SPREAD = 0.35;

  private static final double VAGUE_AMOUNT = 300;

  /** The sd of lipid at 1.3 ppm about none, in mM of protons. A tumour's lies in the heavy tail. */
  private static final double LIPID_SD = 6;

  private final TissueSignals signals;
  private final Acquisition acquisition;
  private final Optional<ScanCalibration> calibration;
  private final Model.Builder builder = new Model.Builder();
  private final Map<String, Term> shared = new HashMap<>();
  private final List<Amplitude> amplitudes = new ArrayList<>();
  private final List<Outputs.Amount> amounts = new ArrayList<>();
  private final Map<String, Outputs.Row> rows = new LinkedHashMap<>();
  private final List<String> rowOfComponent = new ArrayList<>();
  private final List<Term> deviations = new ArrayList<>();
  private final List<Term> heldDecay = new ArrayList<>();
  private final VoxelShape shape;

  MoleculeModelBuilder(
      TissueSignals signals,
      Set<LineClass> classes,
      Optional<ScanCalibration> calibration,
      double usualFlatness) {
    this.signals = signals;
    this.calibration = calibration;
    acquisition = signals.acquisition();
    Term delay = optional("delay", DELAY_SD);
    shape = new VoxelShape(builder, signals, classes, usualFlatness, delay);
  }

  MoleculeModel build() {
    addMetabolites();
    addFileSignals();
    if (signals.broad().stream().noneMatch(signal -> signal.role() == Role.LIPID)) {
      addLipid("Lip13", 1.3, LIPID_SD);
      addLipid("Lip09", 0.9, LIPID_SD / 2);
    }
    if (!signals.hasOwnMacromolecules()) {
      addMacromolecules();
    }
    return new MoleculeModel(
        signals,
        builder.build(),
        shape,
        new Outputs(List.copyOf(amounts), List.copyOf(rows.values())),
        List.copyOf(rowOfComponent),
        List.copyOf(amplitudes),
        new MoleculeModel.Shared(Map.copyOf(shared), deviations, heldDecay));
  }

  /** The molecules without a singlet come last, and with the macromolecules they form one run. */
  private void addMetabolites() {
    Term methylene = builder.variable(Variable.free(0));
    int singlet = -1;
    Term frequency = shape.shift;
    Term beta = shape.beta;
    for (Signal molecule : signals.molecules()) {
      if (MetabolitePrior.singletOf(molecule.name()) != singlet) {
        singlet = MetabolitePrior.singletOf(molecule.name());
        // NAA's singlet is the reference, from which those of creatine and choline may differ.
        boolean mayDiffer =
            calibration.isPresent() && singlet > 0 && singlet < MetabolitePrior.SINGLETS;
        frequency = mayDiffer ? own(shape.shift, OWN_SHIFT_SD * acquisition.mhz()) : shape.shift;
        beta = mayDiffer ? own(shape.beta, OWN_DECAY_SD * signals.field()) : shape.beta;
      }
      addMolecule(molecule, frequency, beta, methylene);
    }
    if (!signals.simulated() && amounts.stream().noneMatch(each -> each.name().equals("CrCH2"))) {
      builder.group(TermGroup.optional(methylene));
      Line line = new Line(2, 0, acquisition.hz(METHYLENE_PPM));
      Fid carrier = Fid.of(acquisition.axis(), List.of(line));
      add("Cr", carrier, shape.terms(methylene, shape.shift, shape.beta), shape.group);
    }
    amplitudes.add(new Amplitude(methylene, 0, signals.simulated() ? METHYLENE_SD : 2));
  }

  private void addMolecule(Signal molecule, Term frequency, Term beta, Term methylene) {
    String name = molecule.name();
    MetabolitePrior usual = MetabolitePrior.of(name);
    int singlet = MetabolitePrior.singletOf(name);
    Term amount = builder.variable(Variable.nonNegative(0));

    amplitudes.add(new Amplitude(amount, usual.concentration(), usual.spread(), singlet));
    amounts.add(new Outputs.Amount(name, amount));
    double root = Math.sqrt(signals.field());
    // NAA's singlet is the reference: the voxel's shift and β are its own.
    boolean reference = name.equals("NAA");
    Term shift = reference ? Term.ZERO : shared("shift " + name, 0, SHIFT_SD * acquisition.mhz());
    Term decay =
        reference
            ? Term.ZERO
            : (signals.simulated()
                    ? shared("T2", T2_PATTERN, T2_PATTERN_SD)
                    : shared("T2", T2_PATTERN_OF_FILE, T2_PATTERN_OF_FILE))
                .times(usual.relativeDecay() * root)
                .plus(shared("decay " + name, 0, DECAY_SD * root));
    String row = !signals.simulated() ? name : singlet == 1 ? "Cr" : singlet == 2 ? "Cho" : name;
    addRow(row, molecule, amount, frequency.plus(shift), beta.plus(decay), molecule.ppm());
    addPart(row, molecule.parts().get(0), amount, List.of(frequency, shift, beta, decay));
    if (molecule.parts().size() > 1) {
      String rest = singlet == 1 ? "Cr2" : row;
      Term weaker = product(amount, optional("profile " + rest, PULSE_PROFILE_SD).plus(1));
      Term faster = decay.plus(optional("rest " + rest, 3 * DECAY_SD * root));
      Term moved = shift.plus(optional("moved " + rest, SHIFT_SD * acquisition.mhz()));
      if (singlet == 1) {
        weaker = weaker.plus(methylene.times(0.5));
        Signal group = new Signal(rest, molecule.role(), METHYLENE_PPM, 2, List.of(), 0, 0);
        addRow(rest, group, weaker, frequency.plus(moved), beta.plus(faster), METHYLENE_PPM);
      }
      addPart(rest, molecule.parts().get(1), weaker, List.of(frequency, moved, beta, faster));
    }
  }

  /** The terms are the voxel's frequency, the shared offset from it, and the same two for β. */
  private void addPart(String row, Fid carrier, Term amplitude, List<Term> terms) {
    if (calibration.isPresent()) {
      Fid moved =
          carrier.times(1, Model.EMPTY.value(terms.get(1)), Model.EMPTY.value(terms.get(3)));
      add(row, moved, shape.terms(amplitude, terms.get(0), terms.get(2)), shape.group);
    } else {
      Term frequency = terms.get(0).plus(terms.get(1));
      add(
          row,
          carrier,
          shape.terms(amplitude, frequency, terms.get(2).plus(terms.get(3))),
          shape.group);
    }
  }

  /** A measured spectrum already has its width in tissue, so the voxel's decay is not its own. */
  private void addFileSignals() {
    if (signals.broad().isEmpty()) {
      return;
    }
    Term frequency = shape.shift.plus(shared("broad shift", 0, OWN_SHIFT_SD * acquisition.mhz()));
    Term beta = shared("broad beta", 0, BROAD_BETA_SD * signals.field());
    Term gamma = shared("broad gamma", 0, BROAD_GAMMA_SD * signals.field() * signals.field());
    if (calibration.isEmpty()) {
      // A spectrum that is narrowed much would grow with time.
      builder.replace(beta.variable(), atLeast(builder.variable(beta.variable()), -5));
      builder.replace(gamma.variable(), atLeast(builder.variable(gamma.variable()), 0));
    }
    for (Signal signal : signals.broad()) {
      Term amount = builder.variable(Variable.nonNegative(0));
      amplitudes.add(new Amplitude(amount, 0, VAGUE_AMOUNT));
      addRow(signal.name(), signal, amount, frequency, beta.plus(signal.beta()), signal.ppm());
      setGamma(signal.name(), gamma.plus(signal.gamma()));
      add(
          signal.name(),
          signal.parts().get(0),
          shape.terms(amount, frequency, beta, gamma),
          Component.NO_GROUP);
    }
  }

  /** Lipid with the voxel's phase lies in it, as in a tumour. That of the scalp is a nuisance. */
  private void addLipid(String name, double ppm, double sd) {
    BroadLines lines = new BroadLines(acquisition);
    Term amount = builder.variable(Variable.nonNegative(0));
    amplitudes.add(new Amplitude(amount, 0, sd));
    addBroadRow(name, Role.LIPID, amount, ppm, lines.naturalBeta());
    add(name, lines.lipid(ppm), shape.terms(amount, shape.shift, shape.beta), shape.group);
  }

  private void addBroadRow(String name, Role role, Term amount, double ppm, double ownBeta) {
    Signal signal = new Signal(name, role, ppm, 1, List.of(), 0, 0);
    addRow(name, signal, amount, shape.shift, shape.beta.plus(ownBeta), ppm);
  }

  private void addMacromolecules() {
    BroadLines lines = new BroadLines(acquisition);
    boolean timed = Double.isFinite(acquisition.echoTime());
    double usual = BroadLines.usualMacromolecules(timed ? acquisition.echoTime() : 0.03);
    Term amount = builder.variable(Variable.nonNegative(0));
    Fid carrier = lines.macromolecules();
    // After a long echo too little is left of them for their spectrum to matter.
    List<Fid> ways = usual > MoleculeModel.LEAST_MACROMOLECULES ? lines.deviations() : List.of();

    if (calibration.isPresent()) {
      for (int k = 0; k < ways.size(); k++) {
        carrier = carrier.plus(Model.EMPTY.value(shared("MM " + k, 0, 1)), ways.get(k));
      }
    }
    addBroadRow(
        MACROMOLECULES,
        Role.BASELINE,
        amount.times(BroadLines.TALLEST_SHARE),
        BroadLines.MACROMOLECULE_PPM,
        lines.naturalBeta());
    add(MACROMOLECULES, carrier, shape.terms(amount, shape.shift, shape.beta), shape.group);
    if (calibration.isEmpty() && !ways.isEmpty()) {
      // Were their decay fitted with the voxel's, narrowing it would make a hundred amplitudes
      // cheaper, and β would come out 1 /s too low. So it follows the voxel's between fits.
      heldDecay.add(builder.variable(Variable.fixed(0)));
      heldDecay.add(builder.variable(Variable.fixed(0)));
      for (int k = 0; k < ways.size(); k++) {
        Term size = shared("MM " + k, 0, 1);
        deviations.add(size);
        List<Term> terms = shape.terms(size, shape.shift, heldDecay.get(0), heldDecay.get(1));
        add(MACROMOLECULES, ways.get(k), terms, Component.NO_GROUP);
      }
    }
    amplitudes.add(
        new Amplitude(amount, usual, timed ? MACROMOLECULE_SPREAD * usual + 2 : VAGUE_AMOUNT));
  }

  /** Adds a row, or a further molecule to one. Its place and decay are then the means. */
  private void addRow(
      String name, Signal signal, Term amount, Term frequency, Term beta, double ppm) {
    double hz = acquisition.hz(ppm);
    double lever = 2 * Math.PI * (hz - signals.nuisance().band().middle());
    List<Term> terms =
        new ArrayList<>(
            List.of(
                amount.times(signal.protons()),
                shape.phase.plus(shape.delay().times(lever)),
                frequency.plus(hz),
                beta,
                shape.gamma,
                shape.cubic));
    Outputs.Row earlier = rows.get(name);
    if (earlier != null) {
      terms.set(0, terms.get(0).plus(earlier.terms().get(0)));
      for (int p = Line.FREQUENCY; p <= Line.FREQUENCY + 1; p++) {
        terms.set(p, terms.get(p).plus(earlier.terms().get(p)).times(0.5));
      }
    }
    rows.put(name, new Outputs.Row(name, signal.role(), terms, rowOfComponent.size()));
  }

  private void setGamma(String name, Term gamma) {
    rows.computeIfPresent(
        name,
        (unused, row) -> {
          List<Term> terms = new ArrayList<>(row.terms().subList(0, Line.FREQUENCY + 2));
          terms.addAll(List.of(gamma, Term.ZERO));
          return new Outputs.Row(name, row.role(), terms, row.component());
        });
  }

  private void add(String row, Fid carrier, List<Term> terms, int group) {
    builder.add(new Component(new SampledCarrier(carrier), terms, group));
    rowOfComponent.add(row);
  }

  /** A voxel's term, plus one that stays zero unless a test asks for it. */
  private Term own(Term common, double sd) {
    Term own = builder.variable(Variable.around(0, 3 * sd).withPrior(0, sd));
    builder.group(TermGroup.optional(own));
    return common.plus(own);
  }

  private Term shared(String name, double mean, double sd) {
    return shared.computeIfAbsent(
        name,
        unused ->
            calibration.isPresent()
                ? Term.constant(calibration.get().shared().getOrDefault(name, mean))
                : builder.variable(Variable.free(mean).withPrior(mean, sd)));
  }

  /** A shared term that stays zero unless a test asks for it. */
  private Term optional(String name, double sd) {
    boolean isNew = !shared.containsKey(name);
    Term term = shared(name, 0, sd);
    if (isNew && calibration.isEmpty()) {
      builder.group(TermGroup.optional(term));
    }
    return term;
  }

  private Term product(Term amount, Term factor) {
    return calibration.isPresent()
        ? amount.times(Model.EMPTY.value(factor))
        : Term.of((a, b) -> a * b, amount, factor);
  }

  private static Variable atLeast(Variable variable, double low) {
    return new Variable(
        variable.start(), low, variable.high(), variable.priorMean(), variable.priorSd());
  }
}
