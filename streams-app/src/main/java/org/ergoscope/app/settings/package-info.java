/**
 * Settings: each declared once with its default and description, and read from YAML, the environment and the command
 * line.
 */
@NullMarked
package org.ergoscope.app.settings;

import org.jspecify.annotations.NullMarked;
