/** What the service does over HTTP: samples at speed and through a crash, and a month's history. */
@NullMarked
package org.ergoscope.benchmarks.http;

import org.jspecify.annotations.NullMarked;
