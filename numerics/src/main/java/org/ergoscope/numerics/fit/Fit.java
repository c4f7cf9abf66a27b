package org.ergoscope.numerics.fit;

import java.util.List;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.modes.Mode;
import org.jspecify.annotations.Nullable;

/**
 * What a fit gave.
 *
 * @param model null when the data was unusable or the fit diverged. A model that runs but does not match its data is
 *     kept, and its quality says that it is not valid.
 * @param kind null unless the model is valid
 * @param modes of the first observable: a valid model's own oscillation first, and then the least stable first
 */
public record Fit(
        @Nullable VelocityModel model,
        Quality quality,
        @Nullable ModelKind kind,
        List<Mode> modes) {
    public Fit {
        modes = List.copyOf(modes);
    }

    /** With no kind and no modes. */
    public Fit(@Nullable VelocityModel model, Quality quality) {
        this(model, quality, null, List.of());
    }

    static Fit failed(String reason) {
        return new Fit(null, Quality.failed(reason));
    }
}
