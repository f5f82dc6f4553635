/** Internal. The command line: it parses, calls the engine and prints. */
package org.fidmap.cli;
