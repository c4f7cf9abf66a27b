package org.ergoscope.app.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/** The models that a channel's refits look back to: the last valid one, and that of each known regime's baseline. */
final class ModelMemory {
    private static final int VERSION = 1;
    private static final int MAX_BASELINES = 64;
    private static final int MAX_BYTES = 768 << 10;

    private record Saved(int version, @Nullable VelocityModel last, Map<String, VelocityModel> baselines) {}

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
        while (baselines.size() > MAX_BASELINES || save().length > MAX_BYTES) {
            if (baselines.isEmpty()) {
                last = null;
            } else {
                baselines.remove(baselines.keySet().iterator().next());
            }
        }
    }

    byte[] save() {
        try {
            return ModelJson.MAPPER.writeValueAsBytes(new Saved(VERSION, last, baselines));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ModelMemory restore(byte[] bytes) {
        try {
            JsonNode json = ModelJson.MAPPER.readTree(bytes);
            int version = json.path("version").asInt();
            if (version > VERSION) {
                throw new InputException(
                        ("The saved models have format version %d, and this Ergoscope reads up to version %d."
                                        + " They were left untouched: run the newer release that wrote them.")
                                .formatted(version, VERSION));
            }
            Saved saved = ModelJson.MAPPER.treeToValue(json, Saved.class);
            ModelMemory memory = new ModelMemory();
            memory.last = saved.last();
            memory.baselines.putAll(saved.baselines());
            return memory;
        } catch (IOException e) {
            throw new UncheckedIOException("The saved models are damaged.", e);
        }
    }
}
