package org.ergoscope.app.recording;

import java.nio.file.Path;

/**
 * Where one of a recording's samples was read.
 *
 * @param sample counted from 0 within that file
 */
public record SampleOrigin(Path file, long sample) {}
