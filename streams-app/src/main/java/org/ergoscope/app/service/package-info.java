/** The running service: puts the broker, the two Streams applications, the metrics and the page together. */
@NullMarked
package org.ergoscope.app.service;

import org.jspecify.annotations.NullMarked;
