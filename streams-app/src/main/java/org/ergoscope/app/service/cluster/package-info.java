/** The way to a Kafka cluster: client settings, the topics, and failures put into one line. */
@NullMarked
package org.ergoscope.app.service.cluster;

import org.jspecify.annotations.NullMarked;
