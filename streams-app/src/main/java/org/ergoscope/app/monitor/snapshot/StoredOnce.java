package org.ergoscope.app.monitor.snapshot;

/**
 * Marks a large snapshot that never changes, not even inside its arrays. It gets a key of its own in the store, and is
 * not encoded or written again for as long as later snapshots hold the same instance.
 */
public interface StoredOnce {}
