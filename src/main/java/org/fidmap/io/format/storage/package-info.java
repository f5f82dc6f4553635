/** Where the samples of a file lie, how they are encoded, and how many may be read. */
package org.fidmap.io.format.storage;
