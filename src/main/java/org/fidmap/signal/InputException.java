package org.fidmap.signal;

/** Bad input or usage. The message is for the user: it names the file, the cause and the remedy. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
