/** What the reader of a format is given and what it returns. */
package org.fidmap.io.format.reader;
