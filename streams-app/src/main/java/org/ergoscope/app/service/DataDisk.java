package org.ergoscope.app.service;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** The disk under the data folder. The service ends before it is quite full, while it can still do so in good order. */
final class DataDisk {
    /** In bytes: a second of a fast feed, and the stores' last writes. */
    private static final long ROOM_TO_RUN = 32 << 20;

    /** In bytes: that, and what a start unpacks and sets aside. */
    static final long ROOM_TO_START = 128 << 20;

    private final Path folder;

    DataDisk(Path folder) {
        this.folder = folder;
    }

    /** In bytes. A file system that does not tell has room. */
    long free() {
        File nearest = folder.toAbsolutePath().toFile();
        while (!nearest.exists() && nearest.getParentFile() != null) {
            nearest = nearest.getParentFile();
        }
        return nearest.getTotalSpace() == 0 ? Long.MAX_VALUE : nearest.getUsableSpace();
    }

    void requireRoomToStart() throws IOException {
        require(ROOM_TO_START);
    }

    void requireRoomToRun() throws IOException {
        require(ROOM_TO_RUN);
    }

    private void require(long bytes) throws IOException {
        long free = free();
        if (free < bytes) {
            throw new IOException(
                    ("The disk of the data folder %s is full: %d MB are free. Free %d MB more, or move the"
                                    + " folder to another disk, and start again. The baselines are kept.")
                            .formatted(folder, free >> 20, ((ROOM_TO_START - free) >> 20) + 1));
        }
    }
}
