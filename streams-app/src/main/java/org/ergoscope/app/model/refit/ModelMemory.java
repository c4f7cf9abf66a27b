package org.ergoscope.app.model.refit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.file.ModelJson;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/** The valid models that a channel's refits look back to: the last one, and that of each known regime's baseline. */
final class ModelMemory {
    /** Version 2 may hold oscillators, and holds only valid models. */
    private static final int VERSION = 2;
    /** Leaves room in a Kafka record of 1 MiB. It holds every baseline unless the models are over 10 KiB each. */
    private static final int MAX_BYTES = 960 << 10;
    /** A valid field's noise-free run has the RMS that its first axis is scaled by, within this share. */
    private static final double RMS_TOLERANCE = 0.25;

    private record SavedModels(int version, @Nullable VelocityModel last, Map<String, VelocityModel> baselines) {}

    /** By regime, the one that was used longest ago first. */
    private final Map<String, VelocityModel> baselines = new LinkedHashMap<>(16, 0.75f, true);

    private @Nullable VelocityModel last;

    @Nullable
    VelocityModel last() {
        return last;
    }

    void keepLast(VelocityModel model) {
        last = model;
        shrink();
    }

    @Nullable
    VelocityModel baseline(String regime) {
        return baselines.get(regime);
    }

    /** A null model forgets the regime's, which was of an earlier baseline. */
    void keepBaseline(String regime, @Nullable VelocityModel model) {
        baselines.remove(regime);
        if (model != null) {
            baselines.put(regime, model);
            shrink();
        }
    }

    /** Done on every change rather than on saving, so that a restart makes no difference to later events. */
    private void shrink() {
        while (baselines.size() > RegimeLibrary.MOST_REGIMES || save().length > MAX_BYTES) {
            if (baselines.isEmpty()) {
                last = null;
            } else {
                baselines.remove(baselines.keySet().iterator().next());
            }
        }
    }

    byte[] save() {
        try {
            return ModelJson.MAPPER.writeValueAsBytes(new SavedModels(VERSION, last, baselines));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null if the bytes are damaged. */
    static @Nullable ModelMemory restore(byte[] bytes) {
        try {
            JsonNode json = ModelJson.MAPPER.readTree(bytes);
            int version = json.path("version").asInt();
            if (version > VERSION) {
                throw new InputException(
                        ("The saved models have format version %d, and this Ergoscope reads up to version %d."
                                        + " They were left untouched: run the newer release that wrote them.")
                                .formatted(version, VERSION));
            }
            if (version < 1) {
                return null;
            }
            SavedModels saved = ModelJson.MAPPER.treeToValue(json, SavedModels.class);
            ModelMemory memory = new ModelMemory();
            memory.last = saved.last();
            memory.baselines.putAll(saved.baselines());
            if (version == 1) {
                memory.baselines.values().removeIf(model -> !keepsItsRms(model));
            }
            return memory;
        } catch (IOException e) {
            return null;
        }
    }

    /** Version 1 kept baselines' models without their verdicts. This finds those that cannot have been valid. */
    private static boolean keepsItsRms(VelocityModel model) {
        double[] run = model.simulate(2000, 2 / model.timeUnit(), 0, false)[0];
        double mean = Arrays.stream(run).average().orElseThrow();
        double rms = Math.sqrt(
                Arrays.stream(run).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
        return Math.abs(rms / model.axes().get(0).scale() - 1) < RMS_TOLERANCE;
    }
}
