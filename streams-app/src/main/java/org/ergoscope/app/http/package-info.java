/**
 * HTTP itself: the embedded server with its token, TLS, checks of Host and Origin and its bounds, and the client that
 * commands reach a service with. What the routes do is not known here.
 */
@NullMarked
package org.ergoscope.app.http;

import org.jspecify.annotations.NullMarked;
