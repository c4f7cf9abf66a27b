package org.ergoscope.app.web;

import org.ergoscope.app.http.HttpSettings;
import org.ergoscope.app.settings.Setting;

/** Moved to {@link HttpSettings}. */
public final class WebSettings {
    public static final Setting<Integer> PORT = HttpSettings.PORT;

    private WebSettings() {}
}
