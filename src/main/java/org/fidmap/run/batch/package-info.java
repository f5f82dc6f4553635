/** Internal. Fits every scan under a folder, here or through Slurm, and gathers a summary. */
package org.fidmap.run.batch;
