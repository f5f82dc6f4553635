package org.fidmap.io.nifti;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Locale;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Apodisation;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;
import org.fidmap.scan.Scan;
import org.fidmap.scan.TechnicalWords;

/** Builds the JSON of NIfTI-MRS 0.9. What that version has no key for goes in users' keys. */
final class MrsHeaderWriter {
  private static final String DEFINED_TAGS =
      "DIM_(COIL|DYN|PHASE_CYCLE|EDIT|MEAS|ISIS|METCYCLE|(INDIRECT|USER)_[012])";

  private final JsonObject json = new JsonObject();

  private MrsHeaderWriter() {}

  static String json(Scan scan) {
    MrsHeaderWriter writer = new MrsHeaderWriter();
    writer.acquisition(scan.acquisition());
    writer.protocol(scan.acquisition().protocol());
    scan.grid().excited().ifPresent(volume -> writer.json.add("VOI", matrix(volume.affine())));
    for (int i = 0; i < scan.axes().size(); i++) {
      writer.axis(i, scan.axes().get(i));
    }
    writer.json.addProperty("ConversionMethod", NiftiMrsWriter.METHOD);
    return writer.json.toString();
  }

  private void acquisition(Acquisition acquisition) {
    JsonArray frequency = new JsonArray();
    frequency.add(acquisition.mhz());
    json.add("SpectrometerFrequency", frequency);
    JsonArray nucleus = new JsonArray();
    nucleus.add(acquisition.nucleus().toUpperCase(Locale.ROOT));
    json.add("ResonantNucleus", nucleus);
    number("SpectralWidth", acquisition.axis().bandwidth());
    number("EchoTime", acquisition.echoTime());
    number("RepetitionTime", acquisition.repetitionTime());
    double delay =
        acquisition.sequence().map(kind -> kind.delayIn(acquisition.echoTime())).orElse(0.0);
    number("AcquisitionStartTime", acquisition.axis().start() - delay);
    if (acquisition.centrePpm() != Acquisition.defaultCentre(acquisition.nucleus())) {
      described(
          NiftiMrsWriter.CENTRE,
          acquisition.centrePpm(),
          "Chemical shift at zero frequency, in ppm.");
    }
  }

  private void protocol(Protocol protocol) {
    String name =
        protocol.name().isEmpty()
            ? protocol.sequence().map(PulseSequence::label).orElse("")
            : protocol.name();
    if (!name.isEmpty()) {
      json.addProperty("SequenceName", name);
    }
    number("MixingTime", protocol.mixingTime());
    number("InversionTime", protocol.inversionTime());
    number("ExcitationFlipAngle", protocol.flipAngle());
    protocol
        .averages()
        .ifPresent(count -> described("NumberOfAverages", count, "Number of excitations."));
    protocol.apodisation().ifPresent(window -> json.add("ProcessingApplied", processing(window)));
  }

  private static JsonElement processing(Apodisation window) {
    JsonObject step = new JsonObject();
    step.addProperty("Method", "Apodization");
    step.addProperty("Details", "window=" + window.shape());
    JsonArray steps = new JsonArray();
    steps.add(step);
    return steps;
  }

  private void axis(int index, ExtraAxis axis) {
    String key = "dim_" + (5 + index);
    json.addProperty(key, axis.tag().matches(DEFINED_TAGS) ? axis.tag() : "DIM_USER_" + index);
    if (!axis.info().isEmpty() && TechnicalWords.areAllOf(axis.info())) {
      json.addProperty(key + "_info", axis.info());
    }
    if (!axis.header().isEmpty()) {
      json.add(key + "_header", FrameHeader.parse(axis.header()));
    }
  }

  private static JsonArray matrix(Affine affine) {
    JsonArray rows = new JsonArray();
    for (int row = 0; row < 4; row++) {
      JsonArray cells = new JsonArray();
      for (int column = 0; column < 4; column++) {
        cells.add(row < 3 ? affine.get(row, column) : column == 3 ? 1 : 0);
      }
      rows.add(cells);
    }
    return rows;
  }

  private void number(String key, double value) {
    if (Double.isFinite(value)) {
      json.addProperty(key, value);
    }
  }

  private void described(String key, Number value, String description) {
    JsonObject own = new JsonObject();
    own.addProperty("Value", value);
    own.addProperty("Description", description);
    json.add(key, own);
  }
}
