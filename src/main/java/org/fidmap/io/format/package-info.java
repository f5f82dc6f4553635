/** Internal. Opens scans: one reader for each format, behind one interface. */
package org.fidmap.io.format;
