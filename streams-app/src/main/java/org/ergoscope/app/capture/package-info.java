/**
 * The flight recorder: each channel's latest raw samples, and the captures that are cut from them round an alert or a
 * transient. It knows neither Kafka nor a clock.
 */
@NullMarked
package org.ergoscope.app.capture;

import org.jspecify.annotations.NullMarked;
