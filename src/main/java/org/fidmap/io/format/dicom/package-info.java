/** Reads spectroscopy in DICOM: the standard class, and the private ones of Siemens and Philips. */
package org.fidmap.io.format.dicom;
