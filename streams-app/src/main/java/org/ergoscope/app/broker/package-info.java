/** A real Kafka broker inside this process, for a stand that has no cluster. */
@NullMarked
package org.ergoscope.app.broker;

import org.jspecify.annotations.NullMarked;
