package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;
import org.ergoscope.app.input.InputException;
import org.slf4j.LoggerFactory;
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
            BaselineCommand.class,
            PauseCommand.class,
            ResumeCommand.class,
            CaptureCommand.class
        })
public final class Main {
    /** Causes can form a ring. */
    private static final int MOST_CAUSES = 20;

    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        // An Error, or the death of a thread of ours, would leave a process that looks alive and does not work.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            try {
                err.println(fatal(failure));
            } finally {
                if (failure instanceof Error || thread.getName().startsWith("ergoscope-")) {
                    Runtime.getRuntime().halt(1);
                }
            }
        });
        System.exit(run(new PrintWriter(System.out, false, StandardCharsets.UTF_8), err, arguments));
    }

    /** Runs one command and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, given) -> misused(e, err))
                    .setExecutionExceptionHandler((e, line, parsed) -> failed(e, err))
                    .execute(arguments);
        } catch (RuntimeException | Error e) {
            return failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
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

    /** Bad input and I/O failures get their message alone. Anything else is told as {@link #fatal}. */
    private static int failed(Throwable e, PrintWriter err) {
        Throwable cause = e instanceof UncheckedIOException io ? io.getCause() : e;
        if (cause instanceof InputException || cause instanceof IOException) {
            err.println(cause.getMessage());
            return cause instanceof InputException ? 2 : 1;
        }
        err.println(fatal(e));
        return 1;
    }

    /** One line that names the deepest cause, and for a bug the place. The whole trace goes to the debug log. */
    static String fatal(Throwable failure) {
        LoggerFactory.getLogger(Main.class).debug("The whole failure:", failure);
        Throwable root = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .reduce(failure, (outer, inner) -> inner);
        String reason = root.toString().replaceAll("\\s+", " ").replaceFirst("\\.$", "");
        if (root instanceof OutOfMemoryError) {
            return "Ergoscope ran out of memory (%s). Give it more, as with JAVA_OPTS=-Xmx4g."
                    .formatted(root.getMessage());
        } else if (root instanceof UnsatisfiedLinkError) {
            return ("Ergoscope cannot load a native library (%s). The data folder and the temporary folder must not be"
                            + " mounted noexec.")
                    .formatted(reason);
        }
        String place = Stream.of(root.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.ergoscope."))
                .findFirst()
                .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
        return "Ergoscope failed: %s%s. The setting log.level=debug shows the whole trace.".formatted(reason, place);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"Ergoscope " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
