package org.ergoscope.app.monitor.intake;

/**
 * Whether an alert about the feed should stand now.
 *
 * @param message the one to raise it with while it stands, and the one to clear it with otherwise
 */
public record FeedCondition(boolean stands, String message) {}
