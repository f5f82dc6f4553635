package org.fidmap.io.result;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.Progress;

/**
 * Writes every {@link Table} in one pass over the voxels. Threads format a round of chunks, which
 * are then written in order, so memory is bounded and the bytes are the same at any thread count.
 */
final class TableWriter {
  private static final Table[] TABLES = Table.values();
  private static final int VOXELS_A_CHUNK = 64;
  private static final int CHUNKS_A_ROUND = 16;

  private final ScanFit fit;
  private final CsvRows[][] rows = new CsvRows[CHUNKS_A_ROUND][TABLES.length];
  private final List<OutputStream> files = new ArrayList<>();

  private TableWriter(ScanFit fit) {
    this.fit = fit;
    for (CsvRows[] chunk : rows) {
      for (int table = 0; table < chunk.length; table++) {
        chunk[table] = new CsvRows();
      }
    }
  }

  static void write(ScanFit fit, NewFiles folder, Parallel parallel) throws IOException {
    new TableWriter(fit).openAndWrite(folder, parallel);
  }

  /** Calls itself once for each table, so that every file is closed whatever fails. */
  private void openAndWrite(NewFiles folder, Parallel parallel) throws IOException {
    if (files.size() == TABLES.length) {
      writeRows(parallel);
      return;
    }
    Table table = TABLES[files.size()];
    try (OutputStream out = folder.create(table.fileName())) {
      new CsvRows().row(table.columns()).drainTo(out);
      files.add(out);
      openAndWrite(folder, parallel);
    }
  }

  private void writeRows(Parallel parallel) {
    Parallel quiet = new Parallel(parallel.threads(), Progress.NONE);
    int count = fit.voxels().size();
    for (int start = 0; start < count; start += CHUNKS_A_ROUND * VOXELS_A_CHUNK) {
      int from = start;
      int to = Math.min(count, from + CHUNKS_A_ROUND * VOXELS_A_CHUNK);
      int chunks = (to - from + VOXELS_A_CHUNK - 1) / VOXELS_A_CHUNK;
      quiet.forEach("", chunks, chunk -> format(rows[chunk], from + chunk * VOXELS_A_CHUNK));
      quiet.forEach("", TABLES.length, this::drain);
      parallel.progress().report("Writing tables", to, count);
    }
  }

  private void format(CsvRows[] chunk, int from) {
    int to = Math.min(fit.voxels().size(), from + VOXELS_A_CHUNK);
    for (int index = from; index < to; index++) {
      VoxelFit voxel = fit.voxels().get(index);
      byte[] place = Table.place(fit.grid(), index);
      for (int table = 0; table < TABLES.length; table++) {
        TABLES[table].addRows(chunk[table], place, voxel, fit.acquisition());
      }
    }
  }

  private void drain(int table) {
    try {
      for (CsvRows[] chunk : rows) {
        chunk[table].drainTo(files.get(table));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
