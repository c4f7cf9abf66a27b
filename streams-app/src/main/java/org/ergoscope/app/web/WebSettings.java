package org.ergoscope.app.web;

import java.util.List;
import org.ergoscope.app.settings.Setting;

/** The settings of the HTTP server. */
public final class WebSettings {
    public static final Setting<String> HOST = Setting.text(
            "http.host",
            "127.0.0.1",
            "The address that the page and the metrics are served on. 0.0.0.0 opens them to the network, with no login.");
    public static final Setting<Integer> PORT =
            Setting.integer("http.port", 8080, 0, 65_535, "The port of the page and the metrics. 0 takes a free one.");

    public static final List<Setting<?>> ALL = List.of(HOST, PORT);

    private WebSettings() {}
}
