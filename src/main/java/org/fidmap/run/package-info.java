/** Drives one fit from its files to its result folder. */
package org.fidmap.run;
