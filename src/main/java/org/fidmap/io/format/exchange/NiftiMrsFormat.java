package org.fidmap.io.format.exchange;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.text.Numbers;

/** NIfTI-MRS in NIfTI-1 or NIfTI-2, gzipped or not. */
public final class NiftiMrsFormat implements FormatReader {
  private static final List<String> DEFAULT_TAGS =
      List.of(ExtraAxis.COIL, ExtraAxis.REPEAT, "DIM_INDIRECT_0");

  /** Where one of these changes along an axis, its frames are no plain repeats. */
  private static final List<String> CONTRASTS =
      List.of("EchoTime", "InversionTime", "MixingTime", "RepetitionTime", "EditCondition");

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
      HeaderFacts facts = facts(nifti, header);
      List<ExtraAxis> axes = axes(nifti, header, facts);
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
    facts.centrePpm = header.number("SpecFreqChemShift");
    facts.echoTime = header.number("EchoTime");
    facts.repetitionTime = header.number("RepetitionTime");
    facts.deadTime = header.number("AcquisitionStartTime");
    facts.mixingTime = header.number("MixingTime");
    facts.sequenceFrom(header.text("SequenceName"), header.text("ProtocolName"));
    double width = header.number("SpectralWidth");
    if (Math.abs(width * facts.dwell - 1) > 0.01) {
      facts.warn(
          "The header's dwell time and its SpectralWidth of "
              + Numbers.plain(width)
              + " Hz disagree. The dwell time counts, unless you give --dwell.");
    }
    return facts;
  }

  private static List<ExtraAxis> axes(NiftiHeader nifti, HeaderKeys header, HeaderFacts facts) {
    int last = 7;
    while (last > 4 && nifti.size(last) == 1) {
      last--;
    }
    List<ExtraAxis> axes = new ArrayList<>();
    for (int dimension = 5; dimension <= last; dimension++) {
      String key = "dim_" + dimension;
      int size = (int) nifti.size(dimension);
      String tag = header.text(key).toUpperCase(Locale.ROOT);
      if (tag.isEmpty()) {
        tag = DEFAULT_TAGS.get(dimension - 5);
        if (size > 1) {
          facts.warn(
              "The file does not name "
                  + key
                  + "; it is taken as "
                  + tag
                  + ", the standard's default.");
        }
      }
      for (String contrast : CONTRASTS) {
        if (tag.equals(ExtraAxis.REPEAT) && varies(header, key + "_header/" + contrast)) {
          tag = "DIM_USER_" + (dimension - 5);
          facts.step(contrast + " changes along " + key + ", so its frames are kept apart.");
        }
      }
      axes.add(new ExtraAxis(tag, size, header.text(key + "_info")));
    }
    return axes;
  }

  private static boolean varies(HeaderKeys header, String key) {
    return header.texts(key).stream().distinct().count() > 1
        || header.number(key + "/increment", 0) != 0;
  }
}
