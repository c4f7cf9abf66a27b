package org.ergoscope.app.broker;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A topic's files in the broker's folder. Each partition has a folder of segments, and each segment a few files that are
 * named after its first offset.
 */
public final class Segments {
    private static final String RECORDS = ".log";

    private Segments() {}

    /** Of the topic's records. The broker may be running. */
    public static long bytes(Path folder, String topic) {
        return partitions(folder, topic).stream()
                .flatMap(partition -> segments(partition).stream())
                .mapToLong(File::length)
                .sum();
    }

    /**
     * Deletes the oldest segments until so many bytes are freed, but never a partition's newest. The broker must not be
     * running.
     *
     * @return the bytes freed
     */
    public static long deleteOldest(Path folder, String topic, long bytes) throws IOException {
        List<File> closed = new ArrayList<>();
        for (File partition : partitions(folder, topic)) {
            List<File> segments = segments(partition);
            closed.addAll(segments.subList(0, Math.max(0, segments.size() - 1)));
        }
        closed.sort(Comparator.comparing(File::getName));
        long freed = 0;
        for (int i = 0; i < closed.size() && freed < bytes; i++) {
            File segment = closed.get(i);
            freed += segment.length();
            for (File file : children(segment.getParentFile(), segment.getName().replace(RECORDS, "\\..*"))) {
                Files.delete(file.toPath());
            }
        }
        return freed;
    }

    private static List<File> partitions(Path folder, String topic) {
        return children(folder.toFile(), Pattern.quote(topic) + "-\\d+");
    }

    private static List<File> segments(File partition) {
        return children(partition, "\\d+" + Pattern.quote(RECORDS));
    }

    private static List<File> children(File folder, String pattern) {
        File[] found = folder.listFiles((parent, name) -> name.matches(pattern));
        return found == null ? List.of() : Arrays.stream(found).sorted().toList();
    }
}
