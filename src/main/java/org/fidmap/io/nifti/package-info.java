/** Internal. The NIfTI container: headers, maps, masks, and writing NIfTI-MRS. */
package org.fidmap.io.nifti;
