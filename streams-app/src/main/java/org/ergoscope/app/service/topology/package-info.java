/** What the two Streams applications share: their kind of store, their way out to the topics, and the fit request. */
@NullMarked
package org.ergoscope.app.service.topology;

import org.jspecify.annotations.NullMarked;
