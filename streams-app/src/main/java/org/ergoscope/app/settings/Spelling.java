package org.ergoscope.app.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a user most likely meant. */
final class Spelling {
    private Spelling() {}

    /** Ignores case and the kind of separator, and forgives a missing section: {@code port} is near {@code http.port}. */
    static String nearest(String given, Collection<String> names) {
        String wanted = plain(given);
        return names.stream()
                .min(Comparator.comparingInt(name -> cost(wanted, plain(name))))
                .orElseThrow();
    }

    private static int cost(String wanted, String name) {
        String unsectioned = name.substring(name.indexOf('.') + 1);
        return Math.min(2 * edits(wanted, name), 2 * edits(wanted, unsectioned) + 1);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", ".");
    }

    /** Levenshtein's distance. */
    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int substituted = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substituted, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
