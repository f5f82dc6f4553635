/** The report of a fit: one HTML page that needs no other file and no network. */
package org.fidmap.io.report;
