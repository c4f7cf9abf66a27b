/**
 * What people look at: the operator's page and the report of a recording. The page and the report
 * are drawn from the JSON of status and events by the same scripts, which are this package's resources.
 */
@NullMarked
package org.ergoscope.app.web;

import org.jspecify.annotations.NullMarked;
