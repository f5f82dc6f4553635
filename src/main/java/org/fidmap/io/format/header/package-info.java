/** The keys of a header, and the facts and geometry that readers draw from them. */
package org.fidmap.io.format.header;
