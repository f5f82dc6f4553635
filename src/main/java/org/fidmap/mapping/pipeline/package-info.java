/** The road from a prepared scan to its fit, and the notes that say what was done on it. */
package org.fidmap.mapping.pipeline;
