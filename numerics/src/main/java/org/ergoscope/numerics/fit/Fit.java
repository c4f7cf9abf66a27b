package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/**
 * What a fit gave.
 *
 * @param model null when the data was unusable or the fit diverged. A model that runs but does not match its data is
 *     kept, and its quality says that it is not valid.
 */
public record Fit(@Nullable VelocityModel model, Quality quality) {
    static Fit failed(String reason) {
        return new Fit(null, Quality.failed(reason));
    }
}
