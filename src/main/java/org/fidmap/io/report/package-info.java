/** Internal. report.html: one page that shows a result and needs no other file and no network. */
package org.fidmap.io.report;
