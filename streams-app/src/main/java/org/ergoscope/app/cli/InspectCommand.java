package org.ergoscope.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.recording.CaptureFiles;
import org.ergoscope.app.recording.Inventory;
import org.ergoscope.app.recording.Inventory.ColumnFacts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "inspect", description = "Shows how a recording is read: all its signal columns, or those chosen.")
final class InspectCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private RecordingOptions recording = new RecordingOptions();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Option(names = "--json", description = "Print one JSON object for each file.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        MonitorSettings monitor = MonitorSettings.of(settings.load(Map.of()));
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter out = spec.commandLine().getOut();
        for (Path file : CaptureFiles.list(recording.files, err::println)) {
            Inventory<Embedding> inventory = recording.inventory(file, err, head -> Embedding.choose(head, monitor));
            if (json) {
                out.println(json(inventory));
            } else {
                out.println(inventory.file() + ": " + inventory.format());
                inventory.signals().forEach(signal -> print(signal, out));
            }
        }
        return 0;
    }

    private static ObjectNode json(Inventory<Embedding> inventory) {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        root.put("schema", Json.SCHEMA).put("file", inventory.file()).put("format", inventory.format());
        ArrayNode columns = root.putArray("columns");
        for (ColumnFacts<Embedding> signal : inventory.signals()) {
            Embedding embedding = signal.judgement();
            Double rate = signal.rate();
            columns.addObject()
                    .put("position", signal.position())
                    .put("name", signal.name())
                    .put("unit", signal.unit())
                    .put("samples", signal.samples())
                    .put("missing", signal.missing())
                    .put("gaps", signal.gaps())
                    .put("rate", rate)
                    .put("start", signal.start().toString())
                    .put("duration", signal.seconds())
                    .put("first", finite(signal.first()))
                    .put("mean", finite(signal.mean()))
                    .put("rms", finite(signal.rms()))
                    .put("min", finite(signal.min()))
                    .put("max", finite(signal.max()))
                    .put("frequency", embedding.cyclic() && rate != null ? finite(rate / embedding.period()) : null)
                    .put("period", embedding.cyclic() ? finite(embedding.period()) : null)
                    .put("delay", embedding.delay())
                    .put("dimension", embedding.dimension())
                    .put("window", embedding.window());
        }
        return root;
    }

    private static void print(ColumnFacts<Embedding> signal, PrintWriter out) {
        Embedding embedding = signal.judgement();
        Double rate = signal.rate();
        Double seconds = signal.seconds();
        String pace =
                rate != null ? " at " + brief(rate) + " Hz" : seconds != null ? " at uneven times" : " with no rate";
        out.printf(
                Locale.ROOT,
                "%n%d. %s%s%n",
                signal.position(),
                signal.name(),
                signal.unit() == null ? "" : ", in " + signal.unit());
        out.printf(
                Locale.ROOT,
                "   samples    %,d%s%s%n",
                signal.samples(),
                pace,
                seconds == null ? "" : ", over " + brief(seconds) + " s");
        out.printf(Locale.ROOT, "   missing    %,d%n   gaps       %,d%n", signal.missing(), signal.gaps());
        if (signal.missing() == signal.samples()) {
            return;
        }
        out.printf(
                "   values     %s to %s, mean %s, RMS about the mean %s%n",
                brief(signal.min()), brief(signal.max()), brief(signal.mean()), brief(signal.rms()));
        String cycle = brief(embedding.period()) + " samples a cycle";
        String frequency = rate == null ? cycle : brief(rate / embedding.period()) + " Hz, " + cycle;
        out.println("   frequency  " + (embedding.cyclic() ? frequency : "no dominant oscillation"));
        out.printf(
                Locale.ROOT,
                "   embedding  dimension %d; in samples, delay %,d and window %,d%n",
                embedding.dimension(),
                embedding.delay(),
                embedding.window());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static String brief(double value) {
        if (!Double.isFinite(value)) {
            return "out of range";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e9 ? rounded.toPlainString() : rounded.toString();
    }
}
