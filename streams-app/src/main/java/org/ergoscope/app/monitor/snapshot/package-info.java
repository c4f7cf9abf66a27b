/**
 * The contract between the monitor's parts and the codec that saves them. A snapshot is a record of numbers, text,
 * enums, arrays, lists and other such records. A field that an older snapshot lacks reads as zero or null.
 */
@NullMarked
package org.ergoscope.app.monitor.snapshot;

import org.jspecify.annotations.NullMarked;
