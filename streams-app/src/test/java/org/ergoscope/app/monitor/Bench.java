package org.ergoscope.app.monitor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A monitor with a producer before it, a store under it and a listener behind it. */
final class Bench implements MonitorListener, StateSink {
    final List<Event> events = new ArrayList<>();
    final List<FitRequest> requests = new ArrayList<>();
    final Map<String, byte[]> store = new TreeMap<>();
    final List<String> exports = new ArrayList<>();
    ChannelMonitor monitor;
    String library = "";
    double rate = 1e6;
    int blockSize = 4096;

    @Nullable
    String setpoint;
    /** Asked after each block and command whether the monitor is saved and opened again. */
    BooleanSupplier restarts = () -> false;

    long index;
    long time;
    private MonitorSettings settings;

    Bench(String... keysAndValues) {
        settings = settings(keysAndValues);
        monitor = ChannelMonitor.open("stand/signal", settings, Map.of());
    }

    private static MonitorSettings settings(String... keysAndValues) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            given.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return MonitorSettings.of(Settings.of(given));
    }

    /** Sends one series per observable. */
    Bench feed(double[]... series) {
        List<String> names = series.length == 1 ? Block.UNNAMED : List.of("current", "voltage");
        for (int from = 0; from < series[0].length; from += blockSize) {
            int start = from;
            int end = Math.min(series[0].length, from + blockSize);
            double[][] values = Arrays.stream(series)
                    .map(observable -> Arrays.copyOfRange(observable, start, end))
                    .toArray(double[][]::new);
            send(new Block(time, rate, index, names, values, "A", setpoint));
            pause(end - start);
        }
        return this;
    }

    /** Lets so many samples' time pass. */
    Bench pause(long samples) {
        index += samples;
        time += Math.round(samples * 1e9 / rate);
        return this;
    }

    Bench send(Block block) {
        monitor.accept(block, this);
        return restarts.getAsBoolean() ? restart() : this;
    }

    Bench command(Command command) {
        monitor.command(command, this);
        return restarts.getAsBoolean() ? restart() : this;
    }

    Bench restart() {
        monitor.save(this);
        return open();
    }

    Bench open() {
        monitor = ChannelMonitor.open("stand/signal", settings, store);
        return this;
    }

    Bench restartWith(String... keysAndValues) {
        monitor.save(this);
        settings = settings(keysAndValues);
        return open();
    }

    <T extends Event.Body> List<T> all(Class<T> type) {
        return events.stream()
                .map(Event::body)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Such as "regime_change raised". */
    List<String> alerts() {
        return all(Event.Alert.class).stream()
                .map(alert -> alert.subject().toLowerCase(Locale.ROOT))
                .toList();
    }

    List<Event.AlertUpdate> updates() {
        return all(Event.AlertUpdate.class);
    }

    /** The sentences of all alerts and updates. */
    String told() {
        return events.stream()
                .filter(event -> event.onset() != null)
                .map(Event::message)
                .collect(Collectors.joining("\n"));
    }

    ChannelStatus status() {
        return monitor.status();
    }

    Bench at(double newRate) {
        rate = newRate;
        return this;
    }

    Bench labelled(@Nullable String newSetpoint) {
        setpoint = newSetpoint;
        return this;
    }

    /** Opens a zip of stored parts, as a store would give them. */
    Bench openFixture(String name) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Bench.class.getResourceAsStream(name))) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                store.put(entry.getName(), zip.readAllBytes());
            }
        }
        open();
        return pause(monitor.samples());
    }

    Event.Alert firstAlert() {
        return all(Event.Alert.class).get(0);
    }

    long firstAlertSample() {
        return events.stream()
                .filter(event -> event.body() instanceof Event.Alert)
                .findFirst()
                .orElseThrow()
                .sample();
    }

    /** All that it put out, as text. */
    List<String> output() {
        List<String> lines = new ArrayList<>();
        events.forEach(event -> lines.add(new String(Json.event(event), StandardCharsets.UTF_8)));
        requests.forEach(r -> lines.add(r.cause() + " " + r.sample() + " " + Arrays.deepHashCode(r.values())));
        return lines;
    }

    int storedBytes() {
        monitor.save(this);
        return store.values().stream().mapToInt(bytes -> bytes.length).sum();
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }

    @Override
    public void fit(FitRequest request) {
        requests.add(request);
    }

    @Override
    public void library(String export) {
        library = export;
        exports.add(export);
    }

    @Override
    public void put(String part, byte[] bytes) {
        store.put(part, bytes);
    }

    @Override
    public void delete(String part) {
        store.remove(part);
    }
}
