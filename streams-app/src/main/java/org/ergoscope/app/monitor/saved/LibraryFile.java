package org.ergoscope.app.monitor.saved;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.statistics.StatisticSet;

/**
 * The text of {@code baseline export}: JSON in which names and setpoints can be read and edited, and each baseline is
 * its saved form in base64, with a checksum.
 */
public final class LibraryFile {
    private static final String FORMAT = "ergoscope-baselines";
    private static final int VERSION = 2;
    /** It must fit one Kafka record, as part of a command too. */
    private static final int MOST_CHARACTERS = 900_000;

    private static final ObjectMapper JSON = new ObjectMapper();

    private LibraryFile() {}

    /** Leaves out the longest unused points if all do not fit, and says how many in {@code omitted_points}. */
    public static String write(String channel, RegimeLibrary.Snapshot library) {
        ObjectNode file = JSON.createObjectNode().put("format", FORMAT).put("version", VERSION);
        ArrayNode points = file.put("channel", channel).putArray("points");
        int room = MOST_CHARACTERS;
        int omitted = 0;
        for (int i = library.points().size() - 1; i >= 0; i--) {
            ObjectNode node = write(library.points().get(i));
            room -= node.toString().length();
            if (room >= 0) {
                points.insert(0, node);
            } else {
                file.put("omitted_points", ++omitted);
            }
        }
        return file.toPrettyString();
    }

    private static ObjectNode write(OperatingPoint.Snapshot point) {
        PointKey key = point.key();
        ObjectNode node = JSON.createObjectNode().put("setpoint", key.setpoint());
        node.put("rate", key.rate()).put("single_samples", key.singleSamples());
        key.observables().forEach(node.putArray("observables")::add);
        key.embedding().forEach(node.putArray("embedding")::add);
        ArrayNode regimes = node.putArray("regimes");
        for (Regime.Snapshot regime : point.regimes()) {
            byte[] bytes = SnapshotFormat.encode(regime.baseline(), null);
            regimes.addObject()
                    .put("name", regime.name())
                    .put("warming_up", regime.cold())
                    .put("crc32", crc(bytes))
                    .put("baseline", bytes);
        }
        return node;
    }

    public static RegimeLibrary.Snapshot read(String text) {
        JsonNode file = parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
        require(FORMAT.equals(file.path("format").textValue()), "its 'format' is not '" + FORMAT + "'");
        require(file.path("version").asInt() >= 1, "it has no 'version'");
        if (file.path("version").asInt() > VERSION) {
            throw new InputException(
                    "The baselines have format version %d, and this Ergoscope reads up to version %d: use a newer one."
                            .formatted(file.path("version").asInt(), VERSION));
        }
        JsonNode points = file.path("points");
        require(points.isArray() && !points.isEmpty(), "it holds no baseline");
        require(
                points.size() <= RegimeLibrary.MOST_POINTS,
                "it has more than " + RegimeLibrary.MOST_POINTS + " points");
        RegimeLibrary.Snapshot library = new RegimeLibrary.Snapshot(points.valueStream()
                .map(point -> readPoint(point, file.path("version").asInt()))
                .toList());
        require(
                library.regimes() <= RegimeLibrary.MOST_REGIMES,
                "it has more than " + RegimeLibrary.MOST_REGIMES + " regimes");
        return library;
    }

    private static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw new InputException("The baselines cannot be imported: the JSON is broken at line " + line + ".", e);
        }
    }

    private static OperatingPoint.Snapshot readPoint(JsonNode node, int version) {
        List<String> observables = new ArrayList<>();
        node.path("observables")
                .forEach(name -> observables.add(ChannelIntake.checkedName("An observable's name", name.asText())));
        require(
                !observables.isEmpty()
                        && observables.size() <= ChannelIntake.MOST_OBSERVABLES
                        && observables.stream().distinct().count() == observables.size(),
                "a point needs 1 to " + ChannelIntake.MOST_OBSERVABLES + " different 'observables'");
        boolean slow = node.path("single_samples").asBoolean();
        double rate = node.path("rate").asDouble(-1);
        require(Double.isFinite(rate) && (rate > 0 || (slow && rate == 0)), "a point has no 'rate'");
        String setpoint = node.hasNonNull("setpoint")
                ? ChannelIntake.checkedName("A setpoint", node.path("setpoint").asText())
                : null;
        List<Integer> embedding =
                node.path("embedding").valueStream().map(JsonNode::asInt).toList();
        List<Regime.Snapshot> known = new ArrayList<>();
        JsonNode regimes = node.path("regimes");
        require(
                regimes.isArray() && !regimes.isEmpty() && regimes.size() <= OperatingPoint.MOST_REGIMES,
                "a point needs 1 to " + OperatingPoint.MOST_REGIMES + " 'regimes'");
        for (JsonNode regime : regimes) {
            String name = ChannelIntake.checkedName(
                    "A regime's name", regime.path("name").asText(""));
            require(
                    !name.isBlank()
                            && known.stream().noneMatch(other -> other.name().equals(name)),
                    "each regime of a point needs a 'name' of its own");
            Baseline baseline = baseline(bytes(regime, name), version, observables.size(), name);
            known.add(new Regime.Snapshot(
                    name, false, baseline, regime.path("warming_up").asBoolean(), 0, null));
        }
        return new OperatingPoint.Snapshot(new PointKey(setpoint, observables, slow, rate, embedding), known, 0);
    }

    private static Baseline baseline(byte[] bytes, int version, int observables, String name) {
        String what = "The baseline of regime '" + name + "'";
        if (version == 1) {
            Version1Input in = new Version1Input(bytes, what);
            Baseline baseline = Version1Baseline.read(in, observables);
            in.require(in.exhausted());
            return baseline;
        }
        Baseline baseline;
        try {
            baseline = SnapshotFormat.decode(bytes, 0, Baseline.class, null);
            // Sizes that do not fit together show here, before the import has changed anything.
            new StatisticSet(baseline.frame()).restore(baseline.total());
        } catch (IOException | RuntimeException e) {
            throw new InputException(what + " is damaged.", e);
        }
        require(
                baseline.frame().observables() == observables,
                "regime '" + name + "' was learnt on another number of 'observables'");
        return baseline;
    }

    private static byte[] bytes(JsonNode regime, String name) {
        try {
            byte[] bytes = regime.path("baseline").binaryValue();
            if (bytes != null && crc(bytes) == regime.path("crc32").asLong(-1)) {
                return bytes;
            }
        } catch (IOException e) {
            throw new InputException("The baseline of regime '" + name + "' is not base64.", e);
        }
        throw new InputException("The baseline of regime '" + name + "' does not match its checksum.");
    }

    private static long crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(
                    "The baselines cannot be imported: " + otherwise + ". Give a file from 'baseline export'.");
        }
    }
}
