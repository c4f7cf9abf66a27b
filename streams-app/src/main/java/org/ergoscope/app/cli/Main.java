package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.ergoscope.app.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code ergoscope} program. */
@Command(
        name = "ergoscope",
        description = "Tells, live, when a thruster's dynamics change and what it is doing now.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            AnalyzeCommand.class,
            ReplayCommand.class,
            InspectCommand.class,
            FitCommand.class,
            SimulateCommand.class,
            ForecastCommand.class,
            BaselineCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        int status = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, given) -> misused(e, err))
                .setExecutionExceptionHandler((e, line, parsed) -> failed(e, err))
                .execute(arguments);
        out.flush();
        err.flush();
        return status;
    }

    private static int misused(CommandLine.ParameterException e, PrintWriter err) {
        CommandLine line = e.getCommandLine();
        err.println(e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        if (line.getParent() == null) {
            line.usage(err);
        } else {
            err.println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
        }
        return 2;
    }

    /** Bad input and I/O failures get their message alone. Anything else is a bug, and gets its stack trace. */
    private static int failed(Exception e, PrintWriter err) {
        Throwable cause = e instanceof UncheckedIOException io ? io.getCause() : e;
        if (cause instanceof InputException || cause instanceof IOException) {
            err.println(cause.getMessage());
            return cause instanceof InputException ? 2 : 1;
        }
        e.printStackTrace(err);
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"Ergoscope " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
