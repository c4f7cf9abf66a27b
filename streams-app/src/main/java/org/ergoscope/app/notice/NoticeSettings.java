package org.ergoscope.app.notice;

import java.net.URL;
import java.util.List;
import org.ergoscope.app.event.Severity;
import org.ergoscope.app.settings.Setting;

/** The settings of the webhook. Its address is a secret, and so a plain text setting that no refusal quotes. */
public final class NoticeSettings {
    /** What a notice's body holds. */
    public enum BodyFormat {
        AUTO,
        EVENT,
        TEXT
    }

    public static final Setting<String> URL = Setting.text(
            "notify.url", "", "A webhook, such as Slack's or Mattermost's, that gets each alert, update and clearing.");
    public static final Setting<Severity> SEVERITY = Setting.choice(
            "notify.severity", Severity.WARNING, "The least severity that is sent: `warning` or `critical`.");
    public static final Setting<String> CHANNELS = Setting.text(
            "notify.channels",
            "*",
            "The channels whose alerts are sent: names separated by commas, with `*` for any text.");
    public static final Setting<BodyFormat> FORMAT = Setting.choice(
            "notify.format",
            BodyFormat.AUTO,
            "`event` posts the event's JSON with `text` and `url` added, and `text` posts that field alone. `auto` is"
                    + " `text` for Slack's and Mattermost's addresses, and otherwise `event`.");
    public static final List<Setting<?>> ALL = List.of(URL, SEVERITY, CHANNELS, FORMAT);

    private NoticeSettings() {}
}
