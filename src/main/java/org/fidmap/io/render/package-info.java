/** Internal. What a result looks like, free of AWT: maps, colours, ranges and spectra. */
package org.fidmap.io.render;
