package org.fidmap.io.format.dicom;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.fidmap.io.format.header.HeaderKeys;

/** The protocol (ASCCONV) in Siemens' series header: what the operator set, as lines of text. */
final class SiemensProtocol {
  static final String SEQUENCE_FILE = "tSequenceFileName";
  static final String VOI = "sSpecPara.sVoI.";

  private static final List<String> READ = List.of(SEQUENCE_FILE, VOI);

  private SiemensProtocol() {}

  /** Adds the lines that are read. A protocol leaves out every value that is 0. */
  static void parse(byte[] seriesHeader, HeaderKeys header) {
    String text = new String(seriesHeader, StandardCharsets.ISO_8859_1);
    int begin = text.indexOf("### ASCCONV BEGIN");
    int end = text.indexOf("### ASCCONV END", begin);
    if (begin < 0 || end < 0) {
      return;
    }
    for (String key : READ) {
      for (int at = text.indexOf("\n" + key, begin);
          at >= 0 && at < end;
          at = text.indexOf("\n" + key, at + 1)) {
        int next = text.indexOf('\n', at + 1);
        header.addLine(text.substring(at + 1, next < 0 ? end : next).replace("\"", ""), '=');
      }
    }
  }
}
