/** Notices to people: which events are told, in what words, and their delivery to a webhook. */
@NullMarked
package org.ergoscope.app.notice;

import org.jspecify.annotations.NullMarked;
