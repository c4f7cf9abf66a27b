package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ergoscope.app.analysis.Analysis;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.settings.ChannelSettings;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.web.Report;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "analyze", description = "Runs the monitor and its refits on a recording, with no broker.")
final class AnalyzeCommand implements Callable<Integer> {
    private static final int ALERTED = 3;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private RecordingOptions file = new RecordingOptions();

    @Option(
            names = "--baseline",
            paramLabel = "LENGTH",
            description =
                    "How much to learn as normal: samples (15000) or signal time (1.5s). Default: 400 cycles, or the first third of a shorter recording.")
    private @Nullable String baseline;

    @Option(
            names = "--baselines",
            paramLabel = "FILE",
            description = "Compare with the regimes of a 'baseline export' instead of learning one.")
    private @Nullable Path baselines;

    @Option(names = "--setpoint", paramLabel = "LABEL", description = "The recording's operating point.")
    private @Nullable String setpoint;

    @Option(
            names = "--channel",
            paramLabel = "STAND/SIGNAL",
            description = "The channel that events name. Default: recording/signal.")
    private String channel = "recording/signal";

    @Option(names = "--json", description = "Print the events as JSON Lines.")
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a self-contained report.")
    private @Nullable Path reportPath;

    @Option(names = "--fail-on-alert", description = "Exit with status 3 if any alert was raised.")
    private boolean failOnAlert;

    @Mixin
    private SettingsOptions options = new SettingsOptions();

    @Override
    public Integer call() throws IOException {
        ChannelName.parse(channel);
        Settings given = options.load(baseline == null ? Map.of() : Map.of(MonitorSettings.BASELINE.key(), baseline));
        Settings own = ChannelSettings.settle(given, channel);
        Settings settings = baseline == null ? own : own.with(MonitorSettings.BASELINE.key(), baseline);
        OutputFile reportFile = OutputFile.of(reportPath, file.files);
        Report report = reportFile == null ? null : new Report();
        PrintWriter err = spec.commandLine().getErr();
        Analysis analysis = new Analysis(channel, setpoint, settings, this::print, err::println, report);
        if (baselines != null) {
            analysis.importBaselines(baselines);
        }

        try (Recording recording = file.open(err)) {
            if (report != null) {
                report.source(file.file, recording.names());
            }
            analysis.run(recording);
        }
        if (report != null && reportFile != null) {
            report.write(reportFile.path());
        }
        int alerts = analysis.alerts();
        (json ? err : spec.commandLine().getOut())
                .printf(
                        Locale.ROOT,
                        "%s in %,d samples.%n",
                        alerts == 0 ? "No alert" : alerts == 1 ? "1 alert" : alerts + " alerts",
                        analysis.samples());
        return failOnAlert && alerts > 0 ? ALERTED : 0;
    }

    private void print(Event event) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new String(Json.event(event), StandardCharsets.UTF_8));
        } else {
            out.printf(Locale.ROOT, "sample %,11d  %-8s  %s%n", event.sample(), label(event.body()), event.message());
        }
        out.flush();
    }

    private static String label(Event.Body body) {
        if (body instanceof Event.Alert alert) {
            return !alert.raised() ? "cleared" : "ALERT";
        }
        return body instanceof Event.AlertUpdate ? "UPDATE" : body.type();
    }
}
