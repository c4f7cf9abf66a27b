/** Plain producers and consumers of the service's topics: samples and commands in, events and baselines out. */
@NullMarked
package org.ergoscope.app.service.client;

import org.jspecify.annotations.NullMarked;
