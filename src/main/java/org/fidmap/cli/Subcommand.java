package org.fidmap.cli;

/** One verb of the command line. */
interface Subcommand {
  Usage usage();

  /** Does the work and returns the exit status. Bad input is thrown as an InputException. */
  int run(Arguments arguments, Console console);
}
