package org.ergoscope.app.input;

/**
 * Input that cannot be used: a record, a file, a setting or an argument. The message is one line for the user that
 * names the cause and, where there is one, the fix. The command line exits with status 2 on it.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
