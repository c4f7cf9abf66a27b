/** The records of the commands and answers topics, as the service and its clients both know them. */
@NullMarked
package org.ergoscope.app.service.command;

import org.jspecify.annotations.NullMarked;
