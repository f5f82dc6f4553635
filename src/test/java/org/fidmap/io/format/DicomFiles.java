package org.fidmap.io.format;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Writes DICOM spectroscopy of both kinds. Slices are coronal, with voxels of 10 x 20 x 5 mm. */
final class DicomFiles {
  static final String PATIENT = "M\u00fcller^Erika";

  private static final String ORIENTATION = "1\\0\\0\\0\\0\\-1";

  private final boolean explicit;
  private final boolean delimited;

  DicomFiles(boolean explicit, boolean delimited) {
    this.explicit = explicit;
    this.delimited = delimited;
  }

  /** The entries of a CSA header for slices of 3 x 2 voxels, to be changed at will. */
  static Map<String, String> csaEntries(int slices, double y) {
    Map<String, String> entries = new TreeMap<>();
    entries.put("Columns", "3");
    entries.put("Rows", "2");
    entries.put("NumberOfFrames", "" + slices);
    entries.put("DataPointColumns", "" + Samples.POINTS);
    entries.put("RealDwellTime", "400000");
    entries.put("ImagingFrequency", "123.25");
    entries.put("ImagedNucleus", "1H");
    entries.put("EchoTime", "30");
    entries.put("SequenceName", "*csi_se");
    entries.put("ImageOrientationPatient", ORIENTATION);
    entries.put("ImagePositionPatient", "-15\\" + y + "\\40");
    entries.put("PixelSpacing", "20\\10");
    entries.put("SliceThickness", "5");
    return entries;
  }

  byte[] csa(String series, int instance, Map<String, String> entries, double[] values) {
    return csa(series, instance, entries, "", values);
  }

  byte[] csa(
      String series, int instance, Map<String, String> entries, String protocol, double[] values) {
    Bin csa = Bin.little().text("SV10").ints(0x01020304, entries.size(), 77);
    entries.forEach(
        (name, value) -> {
          String[] items = value.split("\\\\");
          csa.bytes(Bin.little().text(name + "\0junk").at(64).done());
          csa.ints(items.length).text("DS\0\0").ints(3, items.length, 77);
          for (String item : items) {
            int length = item.length() + 1;
            csa.ints(length, length, 77, length);
            csa.bytes(Bin.little().text(item).at((length + 3) / 4 * 4).done());
          }
        });
    return start("1.3.12.2.1107.5.9.1", "SIEMENS")
        .bytes(text(0x0020000E, "UI", series))
        .bytes(text(0x00200013, "IS", "" + instance))
        .bytes(text(0x00290010, "LO", "SIEMENS CSA NON-IMAGE"))
        .bytes(text(0x00290012, "LO", "SIEMENS CSA HEADER"))
        .bytes(element(0x00291010, "OB", new byte[8]))
        .bytes(element(0x00291210, "OB", csa.done()))
        .bytes(
            text(0x00291220, "OB", "### ASCCONV BEGIN ###\n" + protocol + "\n### ASCCONV END ###"))
        .bytes(element(0x7FE11010, "OB", Bin.little().floats(values).done()))
        .done();
  }

  /** The standard class, with one frame at each of these distances towards the back. */
  byte[] standard(String maker, int nx, int ny, double[] ys, double[] values) {
    return standard(
        maker, nx, ny, ys, values, element(0x00189053, "FD", Bin.little().doubles(4.7).done()));
  }

  /** The same, with other elements in place of the centre. */
  byte[] standard(String maker, int nx, int ny, double[] ys, double[] values, byte[] more) {
    byte[][] frames = new byte[ys.length][];
    Arrays.setAll(
        frames, i -> sequence(0x00209113, text(0x00200032, "DS", "-10\\" + ys[i] + "\\30")));
    byte[] shared =
        Bin.little()
            .bytes(sequence(0x00209116, text(0x00200037, "DS", ORIENTATION)))
            .bytes(
                sequence(
                    0x00289110,
                    Bin.little()
                        .bytes(text(0x00180050, "DS", "5"))
                        .bytes(text(0x00280030, "DS", "20\\10"))
                        .done()))
            .done();
    return start("1.2.840.10008.5.1.4.1.1.4.2", maker)
        .bytes(element(0x00189052, "FD", Bin.little().doubles(2500).done()))
        .bytes(more)
        .bytes(element(0x00189098, "FD", Bin.little().doubles(Samples.MHZ).done()))
        .bytes(text(0x00189100, "CS", "1H"))
        .bytes(text(0x00280008, "IS", "" + ys.length))
        .bytes(element(0x00280010, "US", Bin.little().shorts(ny).done()))
        .bytes(element(0x00280011, "US", Bin.little().shorts(nx).done()))
        .bytes(element(0x00289002, "UL", Bin.little().ints(Samples.POINTS).done()))
        .bytes(text(0x00289003, "CS", "TIME"))
        .bytes(sequence(0x52009229, shared))
        .bytes(sequence(0x52009230, frames))
        .bytes(element(0x56000020, "OF", Bin.little().floats(values).done()))
        .done();
  }

  /** The start of a file, up to the patient, with a sequence that readers must pass over. */
  Bin start(String sopClass, String maker) {
    String syntax = explicit ? "1.2.840.10008.1.2.1" : "1.2.840.10008.1.2";
    return Bin.little()
        .at(128)
        .text("DICM")
        .bytes(new DicomFiles(true, false).text(0x00020010, "UI", syntax))
        .bytes(text(0x00080016, "UI", sopClass))
        .bytes(text(0x00080070, "LO", maker))
        .bytes(sequence(0x00081140, text(0x00280008, "IS", "99")))
        .bytes(text(0x00100010, "PN", PATIENT));
  }

  byte[] sequence(int tag, byte[]... items) {
    Bin content = Bin.little();
    for (byte[] item : items) {
      content.shorts(0xFFFE, 0xE000).ints(delimited ? -1 : item.length).bytes(item);
      if (delimited) {
        content.shorts(0xFFFE, 0xE00D).ints(0);
      }
    }
    return delimited
        ? head(tag, "SQ", -1).bytes(content.done()).shorts(0xFFFE, 0xE0DD).ints(0).done()
        : element(tag, "SQ", content.done());
  }

  byte[] text(int tag, String form, String value) {
    String pad = value.length() % 2 == 0 ? "" : form.equals("UI") ? "\0" : " ";
    return element(tag, form, Bin.little().text(value + pad).done());
  }

  byte[] element(int tag, String form, byte[] value) {
    return head(tag, form, value.length).bytes(value).done();
  }

  private Bin head(int tag, String form, int length) {
    Bin head = Bin.little().shorts(tag >>> 16, tag);
    if (!explicit) {
      return head.ints(length);
    }
    return Set.of("OB", "OF", "SQ").contains(form)
        ? head.text(form).shorts(0).ints(length)
        : head.text(form).shorts(length);
  }
}
