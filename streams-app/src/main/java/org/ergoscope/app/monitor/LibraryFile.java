package org.ergoscope.app.monitor;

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
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Regime;

/**
 * The text of {@code baseline export}: JSON in which names and setpoints can be read and edited, and each baseline is
 * its saved form in base64, with a checksum.
 */
final class LibraryFile {
    private static final String FORMAT = "ergoscope-baselines";
    private static final int VERSION = 1;
    /** It must fit one Kafka record, as part of a command too. */
    private static final int MOST_CHARACTERS = 900_000;

    private static final ObjectMapper JSON = new ObjectMapper();

    private LibraryFile() {}

    /** Leaves out the longest unused points if all do not fit, and says how many in {@code omitted_points}. */
    static String write(String channel, Library library) {
        ObjectNode file = JSON.createObjectNode().put("format", FORMAT).put("version", VERSION);
        ArrayNode points = file.put("channel", channel).putArray("points");
        int room = MOST_CHARACTERS;
        int omitted = 0;
        for (int i = library.points().size() - 1; i >= 0; i--) {
            OperatingPoint point = library.points().get(i);
            if (!point.regimes.isEmpty()) {
                ObjectNode node = write(point);
                room -= node.toString().length();
                if (room >= 0) {
                    points.insert(0, node);
                } else {
                    file.put("omitted_points", ++omitted);
                }
            }
        }
        return file.toPrettyString();
    }

    private static ObjectNode write(OperatingPoint point) {
        ObjectNode node = JSON.createObjectNode().put("setpoint", point.setpoint);
        node.put("rate", point.rate).put("single_samples", point.slow);
        point.observables.forEach(node.putArray("observables")::add);
        ArrayNode regimes = node.putArray("regimes");
        Out out = new Out();
        for (Regime regime : point.regimes) {
            regime.baseline.write(out);
            byte[] bytes = out.take();
            regimes.addObject()
                    .put("name", regime.name)
                    .put("crc32", crc(bytes))
                    .put("baseline", bytes);
        }
        return node;
    }

    static Library read(String text) {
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
        require(points.size() <= Library.MOST_POINTS, "it has more than " + Library.MOST_POINTS + " points");
        Library library = new Library();
        points.forEach(point -> library.points().add(readPoint(point)));
        require(library.regimes() <= Library.MOST_REGIMES, "it has more than " + Library.MOST_REGIMES + " regimes");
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

    private static OperatingPoint readPoint(JsonNode node) {
        List<String> observables = new ArrayList<>();
        node.path("observables").forEach(name -> observables.add(Names.checked("An observable's name", name.asText())));
        require(
                !observables.isEmpty()
                        && observables.size() <= OperatingPoint.MOST_OBSERVABLES
                        && observables.stream().distinct().count() == observables.size(),
                "a point needs 1 to " + OperatingPoint.MOST_OBSERVABLES + " different 'observables'");
        boolean slow = node.path("single_samples").asBoolean();
        double rate = node.path("rate").asDouble(-1);
        require(Double.isFinite(rate) && (rate > 0 || (slow && rate == 0)), "a point has no 'rate'");
        String setpoint = node.hasNonNull("setpoint")
                ? Names.checked("A setpoint", node.path("setpoint").asText())
                : null;
        OperatingPoint point = new OperatingPoint(setpoint, observables, slow, rate);
        JsonNode regimes = node.path("regimes");
        require(
                regimes.isArray() && !regimes.isEmpty() && regimes.size() <= OperatingPoint.MOST_REGIMES,
                "a point needs 1 to " + OperatingPoint.MOST_REGIMES + " 'regimes'");
        for (JsonNode regime : regimes) {
            String name = Names.checked("A regime's name", regime.path("name").asText(""));
            require(!name.isBlank() && !point.knows(name), "each regime of a point needs a 'name' of its own");
            In in = new In(bytes(regime, name), "The baseline of regime '" + name + "'");
            point.regimes.add(new Regime(name, Baseline.read(in, observables.size()), false));
            in.require(in.exhausted());
        }
        return point;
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
