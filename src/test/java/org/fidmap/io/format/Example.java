package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.POINTS;
import static org.fidmap.io.format.Samples.interleaved;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;

/**
 * A small scan in one format, written without the code under test.
 *
 * @param files by name, the one with the samples first
 */
record Example(int fids, Map<String, byte[]> files) {
  static final String JSON =
      "{\"SpectrometerFrequency\": [123.25], \"ResonantNucleus\": [\"1H\"], \"dim_5\": \"DIM_EDIT\","
          + " \"PatientName\": \"Erika\"}";

  static List<Example> all() {
    return List.of(
        of(12, "one.nii", nifti1(Bin.little(), JSON)),
        of(12, "big-endian.nii", nifti1(Bin.big(), JSON)),
        of(12, "two.nii", nifti2(Bin.big(), JSON)),
        of(12, "two.nii.gz", gzip(nifti2(Bin.little(), JSON))),
        rda(),
        of(
            12,
            "csa.IMA",
            new DicomFiles(false, true)
                .csa("1.2", 1, DicomFiles.csaEntries(2, 7), interleaved(0, 12, 1))),
        of(
            12,
            "xa",
            new DicomFiles(true, false)
                .standard("Siemens", 3, 2, new double[] {7, 12}, interleaved(0, 12, -1))),
        of(
            2,
            "philips.dcm",
            new DicomFiles(false, true)
                .standard("Philips", 1, 1, new double[2], interleaved(0, 2, -1))),
        sdatGrid(),
        sdatRows(),
        jmruiText(),
        mrui(),
        raw(),
        dpt(),
        columns(),
        bruker(),
        varian());
  }

  static Example of(int fids, String name, byte[] content) {
    return new Example(fids, Map.of()).with(name, content);
  }

  Example with(String name, byte[] content) {
    Map<String, byte[]> more = new LinkedHashMap<>(files);
    more.put(name, content);
    return new Example(fids, more);
  }

  Example with(String name, String text) {
    return with(name, Bin.little().text(text).done());
  }

  /** With its last file, which holds the header, edited as Latin-1 text. */
  Example edited(UnaryOperator<String> edit) {
    return with(headerName(), edit.apply(headerText()));
  }

  Example replacing(String text, String replacement) {
    if (!headerText().contains(text)) {
      throw new IllegalArgumentException(name() + " does not hold " + text);
    }
    return edited(header -> header.replace(text, replacement));
  }

  String name() {
    return files.keySet().iterator().next();
  }

  String headerName() {
    return List.copyOf(files.keySet()).get(files.size() - 1);
  }

  String headerText() {
    return new String(files.get(headerName()), StandardCharsets.ISO_8859_1);
  }

  /** Writes the files and returns the first. */
  Path write(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    return folder.resolve(name());
  }

  /** What the user must give. */
  Settings settings() {
    return name().endsWith(".csv") ? Samples.ALL_FACTS : Settings.DEFAULTS;
  }

  Scan assertIntact(Path folder) throws IOException {
    return Samples.assertIntact(ScanFiles.open(write(folder), settings()), fids);
  }

  /** 3 x 2 x 1 voxels and two frames, in metres and milliseconds, placed by a quaternion. */
  static byte[] nifti1(Bin bin, String json) {
    bin.ints(348).at(40).shorts(5, 3, 2, 1, POINTS, 2, 1, 1).at(70).shorts(32, 64).at(76);
    bin.floats(-1, 0.01, 0.02, 0.005, 0.4, 1, 1, 1, 352 + 512).at(123).bytes(new byte[] {1 | 16});
    bin.at(252).shorts(1, 0).floats(0, 0, 1, 0.001, 0.002, 0.003).at(344).text("n+1\0\1\0\0\0");
    return bin.ints(512, 44).text(json).at(352 + 512).floats(voxelsFastest()).done();
  }

  /** The same in float64 and microseconds, with an sform and another extension first. */
  static byte[] nifti2(Bin bin, String json) {
    bin.ints(540).text("n+2\0\r\n\u001a\n").shorts(1792, 128).longs(5, 3, 2, 1, POINTS, 2, 1, 1);
    bin.at(104).doubles(1, 10, 20, 5, 400, 1, 1, 1).longs(560 + 512).at(348).ints(1).at(400);
    bin.doubles(-10, 0, 0, 1, 0, -20, 0, 2, 0, 0, -5, 3).at(500).ints(2 | 24).at(540);
    bin.text("\1\0\0\0").ints(16, 6).at(560).ints(512, 44).text(json);
    return bin.at(560 + 512).doubles(voxelsFastest()).done();
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static Example rda() {
    String header =
        ">>> Begin of header <<<|PatientName: "
            + DicomFiles.PATIENT
            + "|StudyDescription: |SequenceName: *csi_se|TE: 2.3|DwellTime: 400.0|MRFrequency: 123.25"
            + "|Nucleus: 1H|VectorSize: 32|CSIMatrixSize[0]: 3|CSIMatrixSize[1]: 2|CSIMatrixSize[2]: 2"
            + "|PositionVector[0]: -15.0|PositionVector[1]: 7.0|PositionVector[2]: 40.0|Matrix[0,1]: 0"
            + "|RowVector[0]: 1|RowVector[1]: 0|RowVector[2]: 0"
            + "|ColumnVector[0]: 0|ColumnVector[1]: 0|ColumnVector[2]: -1|SliceThickness: 10"
            + "|PixelSpacingRow: 20.0|PixelSpacingCol: 10.0|PixelSpacing3D: 5.0|>>> End of header <<<|";
    return of(
        12,
        "grid.rda",
        Bin.little().text(header.replace("|", "\r\n")).doubles(interleaved(0, 12, 1)).done());
  }

  static Example sdatGrid() {
    return sdat(
        12,
        "rows : 6|phase_encoding_enable : \"yes\"|dim2_pnts : 3|dim3_pnts : 2|phase_encoding_fov : 30"
            + "|nr_phase_encoding_profiles : 3|slice_distance : 5|nr_of_slices_for_multislice : 2"
            + "|si_lr_off_center : 1|si_ap_off_center : 2|si_cc_off_center : 3");
  }

  static Example sdatRows() {
    return sdat(
        4, "rows : 4|phase_encoding_enable : \"yes\"|dim2_pnts : 1|time_series_enable : \"no\"");
  }

  static Example jmruiText() {
    String header =
        "jMRUI Data Textfile\n\nName of Patient: "
            + DicomFiles.PATIENT
            + "\nPointsInDataset: 32\nDatasetsInFile: 2\nSamplingInterval: 4.0E-1\nBeginTime: 0.25\n"
            + "TransmitterFrequency: 1.2325E8\nMagneticField: 2.8948\nTypeOfNucleus: 0E0\n\n"
            + "Signal and FFT\nsig(real)\tsig(imag)\tfft(real)\tfft(imag)\n";
    String row = "%.4E\t%.4E\t1.0\t2.0\n";
    String signals =
        "Signal 1 out of 2 in file\n"
            + rows(row, interleaved(0, 1, -1))
            + "Signal number: 2 out of 2 in file\n"
            + rows(row, interleaved(1, 1, -1));
    return new Example(2, Map.of()).with("jmrui.txt", header + signals);
  }

  static Example mrui() {
    Bin header = Bin.big().doubles(0, POINTS, 0.4, 0.25, 0, 123.25e6, 3, 1, -4.7 * 123.25, -4.7);
    return of(
        2, "scan.mrui", header.at(512).doubles(interleaved(0, 2, -1)).text("remark\n").done());
  }

  static Example raw() {
    String header =
        " $SEQPAR\n echot= 30.0, HZPPPM=123.25\n NUNFIL=32 DELTAT= 4.0D-04\n $END\n"
            + " $NMID ID='Erika / $END', FMTDAT='(2E15.6)'\n TRAMP=2.0 $END\n";
    return new Example(1, Map.of())
        .with("scan.RAW", header + rows("%15.6E%15.6E\n", interleaved(0, 1, 1)));
  }

  static Example dpt() {
    String header =
        "Dangerplot_version\t2.0\nNumber_of_points\t32\nSampling_frequency\t2.5e+03\nTransmitter_frequency\t1.2325e+008\n"
            + "Phi0\t0\nPhi1\t0\nPPM_reference\t4.72\nEcho_time\t3.0e-02\nReal_FID\tImag_FID\t\n";
    return new Example(1, Map.of())
        .with("scan.dpt", header + rows("%.4e\t%.4e\n", interleaved(0, 1, 1)));
  }

  static Example columns() {
    return new Example(1, Map.of()).with("fid.csv", rows("%.1f,%.1f\n", interleaved(0, 1, 1)));
  }

  /** With three points of filter delay, and padding. */
  static Example bruker() {
    int[] values = Arrays.stream(interleaved(0, 1, -1)).mapToInt(value -> (int) value).toArray();
    return of(1, "fid", Bin.big().at(24).ints(values).at(1024).done())
        .with(
            "acqus",
            "##TITLE= Parameter file\n$$ Erika\n##$AQ_mod= 3\n##$BF1= 123.0\n##$BYTORDA= 1\n"
                + "##$D= (0..1)\n0 1\n##$DECIM= 2\n##$DSPFVS= 13\n##$DTYPA= 0\n##$GRPDLY= -1\n"
                + "##$NUC1= <1H>\n##$O1= 492.0\n##$SFO1= 123.25\n##$SW_h= 2500.0\n##$TD= 70\n##END=\n");
  }

  static Example varian() {
    Bin fid = Bin.big().ints(4, 1, 2 * POINTS, 2, 4 * POINTS, 4 * POINTS + 28).shorts(0, 1).ints(1);
    for (int block = 0; block < 4; block++) {
      fid.bytes(new byte[28]);
      Arrays.stream(interleaved(block, 1, 1)).forEach(value -> fid.shorts((int) value));
    }
    String procpar =
        "sw @\n1 2500.0\n0\nsfrq @\n1 123.25\n0\ntn @\n1 \"H1\"\n0\nte @\n1 0.03\n0\nnt @\n4 1 1 1 1\n0\n"
            + "text @\n2 \"Erika\"\n\"sw\"\n0\narray @\n1 \"nt\"\n0\nrcvrs @\n1 \"y\"\n2 \"y\" \"n\"\n";
    return of(4, "fid", fid.done())
        .with("procpar", procpar.replace("@", "1 1 1e+09 -1e+09 0 2 1 0 1 64"));
  }

  static String rows(String format, double[] values) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < values.length; i += 2) {
      text.append(String.format(Locale.ROOT, format, values[i], values[i + 1]));
    }
    return text.toString();
  }

  private static Example sdat(int fids, String more) {
    Bin samples = Bin.little();
    for (double value : interleaved(0, fids, -1)) {
      samples.ints(Integer.rotateLeft(Float.floatToIntBits((float) (4 * value)), 16));
    }
    String header =
        "! GYROSCAN spectro parameter file.|!samples : 5|patient_name : "
            + DicomFiles.PATIENT
            + "|samples : 32.000000|synthesizer_frequency:123250000|sample_frequency : 2500.0|nucleus : 1H"
            + "|echo_time : 35.0|";
    return of(fids, "scan.SDAT", samples.done())
        .with("scan.spar", (header + more + "|").replace("|", "\r\n\r\n"));
  }

  private static double[] voxelsFastest() {
    double[] values = new double[2 * 12 * POINTS];
    for (int i = 0; i < 12 * POINTS; i++) {
      int fid = i % 6 + 6 * (i / 6 / POINTS);
      values[2 * i] = Samples.real(fid, i / 6 % POINTS);
      values[2 * i + 1] = Samples.imaginary(fid, i / 6 % POINTS);
    }
    return values;
  }
}
