package org.ergoscope.app;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.ergoscope.app.cli.Main;

/** The outcome of one command, run in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Cli(status, out.toString(), err.toString());
    }
}
