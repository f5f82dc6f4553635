package org.fidmap.io.format.exchange;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.NotFids;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.io.format.storage.FileBytes;
import org.fidmap.io.format.storage.SampleSpool;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.io.format.storage.StridedLoader;
import org.fidmap.io.nifti.NiftiHeader;
import org.fidmap.io.nifti.NiftiInput;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/** NIfTI-MRS in NIfTI-1 or NIfTI-2, gzipped or not. */
public final class NiftiMrsFormat implements FormatReader {
  /**
   * The first release signed its files thus, and put the whole dead time in AcquisitionStartTime.
   */
  private static final String FIRST_RELEASE = "FIDMap";

  private static final Pattern WINDOW =
      Pattern.compile("(?:filter|window)=(exp|l2g|Lorentz-to-Gauss|gauss|hamming|hanning|cosine)");

  @Override
  public boolean recognises(FileHead file) throws IOException {
    byte[] head = file.head();
    if (file.holds(0, "\u001f\u008b")) {
      try (InputStream in = NiftiInput.unpacked(file.path())) {
        head = in.readNBytes(540);
      } catch (EOFException | ZipException damaged) {
        return file.path().toString().toLowerCase(Locale.ROOT).endsWith(".nii.gz");
      }
    }
    return NiftiHeader.peek(head).map(NiftiHeader::isSpectroscopy).orElse(NiftiHeader.begins(head));
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (NiftiInput input = new NiftiInput(file)) {
      NiftiHeader nifti = input.header();
      SampleType type = sampleType(nifti.datatype());
      double frames = (double) nifti.size(5) * (double) nifti.size(6) * (double) nifti.size(7);
      Grid grid = nifti.grid();
      int points = (int) nifti.size(4);
      long length =
          type.bytes * SizeLimits.samples(points, grid.nx(), grid.ny(), grid.nz(), frames);
      input.requireLength(length);
      if (points == 1) {
        throw new InputException(
            "it is a complex image with no time axis; NIfTI-MRS has time as its fourth dimension");
      }
      HeaderKeys header = nifti.mrsExtension().map(MrsExtension::parse).orElseGet(HeaderKeys::new);
      if (header.texts("kSpace").contains("true")) {
        throw NotFids.kSpace();
      }
      MrsAxes.liftConstants(header);
      HeaderFacts facts = facts(nifti, header);
      List<ExtraAxis> axes = MrsAxes.of(nifti, header, facts);
      if (grid.voxels() > 1) {
        grid = grid.withExcited(ExcitedVolume.of(new Affine(header.numbers("VOI", 12))));
      }
      FileBytes bytes = input.isGzipped() ? unpack(input, length) : FileBytes.of(file);
      long offset = input.isGzipped() ? 0 : nifti.dataOffset();
      SizeLimits.requireBytes(file, length, Math.min(length, bytes.size() - offset));
      FidLoader stored =
          grid.voxels() == 1
              ? FidLoaders.packed(bytes, type, nifti.order(), offset, points, 1)
              : new StridedLoader(
                  bytes, type, nifti.order(), offset, points, grid.voxels(), (int) frames);
      return new StoredScan(
          facts, grid, axes, points, FidLoaders.scaled(stored, nifti.slope(), nifti.intercept()));
    }
  }

  private static SampleType sampleType(int datatype) {
    return switch (datatype) {
      case NiftiHeader.COMPLEX_64 -> SampleType.FLOAT_32;
      case NiftiHeader.COMPLEX_128 -> SampleType.FLOAT_64;
      default ->
          throw new InputException(
              "its values (NIfTI datatype "
                  + datatype
                  + ") are not complex64 or complex128; export the complex FIDs");
    };
  }

  private static FileBytes unpack(NiftiInput input, long length) throws IOException {
    try (SampleSpool spool = new SampleSpool()) {
      spool.add(input.values(), length);
      input.requireEnd();
      return spool.finish();
    }
  }

  private static HeaderFacts facts(NiftiHeader nifti, HeaderKeys header) {
    HeaderFacts facts = new HeaderFacts("NIfTI-MRS");
    facts.dwell = nifti.timeStep().orElseThrow(NotFids::spectra);
    facts.mhz = header.number("SpectrometerFrequency");
    facts.nucleus = header.text("ResonantNucleus");
    facts.centrePpm =
        header.number("SpecFreqChemShift", header.number(NiftiMrsWriter.CENTRE + "/Value"));
    facts.receiverOffset = header.number("RxOffset", header.number("RxOffset/Value", 0));
    facts.echoTime = header.number("EchoTime");
    facts.repetitionTime = header.number("RepetitionTime");
    double start = header.number("AcquisitionStartTime");
    String writer = header.text("ConversionMethod");
    facts.deadTime = writer.equals(FIRST_RELEASE) ? start : Double.NaN;
    facts.startAfterEchoTime = Double.isNaN(start) ? 0 : start;
    facts.mixingTime = header.number("MixingTime");
    facts.inversionTime = header.number("InversionTime");
    facts.flipAngle = header.number("ExcitationFlipAngle");
    facts.averages = header.number("NumberOfAverages/Value", header.number("NumberOfAverages"));
    facts.sequenceFrom(
        header.text("PulseSequenceFile/Value"),
        header.text("SequenceName"),
        header.text("ProtocolName"));
    facts.sequenceIsSettled |= writer.equals(NiftiMrsWriter.METHOD);
    if (header.has("EditCondition")) {
      facts.warnOfEditing();
    }
    readProcessing(header, facts);
    double width = header.number("SpectralWidth");
    if (Math.abs(width * facts.dwell - 1) > 0.01) {
      facts.warn(
          "The header's dwell time and its SpectralWidth of "
              + Numbers.plain(width)
              + " Hz disagree. The dwell time counts, unless you give --dwell.");
    }
    return facts;
  }

  /** The standard fixes the words of Method, but not those of Details. */
  private static void readProcessing(HeaderKeys header, HeaderFacts facts) {
    String methods = header.texts("ProcessingApplied/Method").toString().toLowerCase(Locale.ROOT);
    if (methods.contains("apodi")) {
      Matcher window = WINDOW.matcher(header.texts("ProcessingApplied/Details").toString());
      facts.declareApodisation(
          switch (window.find() ? window.group(1) : "") {
            case "" -> "unnamed";
            case "exp" -> "exponential";
            case "gauss" -> "gaussian";
            case "l2g" -> "Lorentz-to-Gauss";
            default -> window.group(1);
          });
    }
    facts.phased = methods.contains("phasing");
    if (methods.contains("subtraction / addition")) {
      facts.warn(
          "The header says that sub-spectra were added or subtracted. Simulated molecules do not model a difference spectrum.");
    }
    if (methods.contains("zero-fill")) {
      facts.step("The header says that the FIDs had been zero-filled.");
    }
    if (methods.contains("eddy")) {
      facts.step("The header says that eddy currents had been corrected.");
    }
  }
}
