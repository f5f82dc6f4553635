/** Internal. The result folder: its tables, maps and settings, written whole and read back. */
package org.fidmap.io.result;
