/** Fits the scans of a study, here or through Slurm, and sums them up. */
package org.fidmap.run.batch;
