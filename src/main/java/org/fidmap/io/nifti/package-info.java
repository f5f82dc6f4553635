/** Reads and writes NIfTI files: maps, masks and NIfTI-MRS. */
package org.fidmap.io.nifti;
