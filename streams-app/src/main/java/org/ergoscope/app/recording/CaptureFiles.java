package org.ergoscope.app.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.NaturalOrder;

/** Finds the captures that files and folders stand for, and puts them in natural order: run2 comes before run10. */
public final class CaptureFiles {
    static final Comparator<Path> NATURAL =
            Comparator.comparing(Path::toString, NaturalOrder::compare).thenComparing(Comparator.naturalOrder());

    private static final Pattern NO_CAPTURE = Pattern.compile("(?i)[.~].*|(readme|licen[cs]e|notes?)(\\..*)?"
            + "|.*\\.(png|jpe?g|bmp|gif|svg|pdf|html?|md|docx?|ini|xml|ya?ml|py|m|tdms_index|part|tmp|bak)");

    private CaptureFiles() {}

    /** The files themselves, and the captures in the folders. */
    public static List<Path> list(List<Path> given, Consumer<String> notes) throws IOException {
        List<Path> all = new ArrayList<>();
        for (Path path : given) {
            List<Path> found = Files.isDirectory(path) ? in(path, notes) : List.of(path);
            if (found.isEmpty()) {
                throw new InputException(path + ": The folder holds no recording. Its subfolders are not searched.");
            }
            all.addAll(found);
        }
        List<Path> sorted = all.stream().sorted(NATURAL).toList();
        if (!sorted.equals(all) && !all.equals(all.stream().sorted().toList())) {
            notes.accept("The files are read in the order of their names, from %s to %s."
                    .formatted(sorted.get(0), sorted.get(sorted.size() - 1)));
        }
        return sorted;
    }

    /** Of the kinds of file in a folder, the captures are the one that takes the most room. */
    static List<Path> in(Path folder, Consumer<String> notes) throws IOException {
        List<Path> files = candidates(folder);
        Map<String, Long> bytes = new TreeMap<>();
        files.forEach(file -> bytes.merge(extension(file), file.toFile().length(), Long::sum));
        String usual = bytes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        List<Path> others =
                files.stream().filter(file -> !extension(file).equals(usual)).toList();
        if (!others.isEmpty()) {
            notes.accept("%s: Only its '%s' files are read, which leaves out %s%s. To read others, name the files."
                    .formatted(
                            folder,
                            usual,
                            others.get(0).getFileName(),
                            others.size() == 1 ? "" : " and " + (others.size() - 1) + " more"));
        }
        return files.stream().filter(file -> extension(file).equals(usual)).toList();
    }

    /** A folder's files in natural order, without those that are hidden, pictures, documents or unfinished. */
    static List<Path> candidates(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file ->
                            !NO_CAPTURE.matcher(file.getFileName().toString()).matches())
                    .filter(Files::isRegularFile)
                    .sorted(NATURAL)
                    .toList();
        }
    }

    /** Without {@code .gz}, and empty where the name ends in a number, as in {@code run.017}. */
    static String extension(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        String ending = name.substring(Math.max(0, name.lastIndexOf('.')));
        return ending.matches("\\.[a-z]\\w*") ? ending : "";
    }
}
