package org.redalloc.internal;

import java.util.Collection;
import java.util.Locale;

/** Suggests what a mistyped word was meant to be. */
public final class Spelling {
    private static final int LONGEST = 60;

    private Spelling() {}

    /** Returns a clause such as {@code ; did you mean 'cost'?}, or nothing if no known word is much like this one. */
    public static String suggestion(String word, Collection<String> known) {
        return suggestion(word, known, word.length() / 2 + 1);
    }

    /** As {@link #suggestion}, but names the nearest word however far it is. */
    public static String nearest(String word, Collection<String> known) {
        return suggestion(word, known, Integer.MAX_VALUE);
    }

    private static String suggestion(String word, Collection<String> known, int tooFar) {
        String typed = simplify(word);
        String nearest = null;
        int least = tooFar;
        for (String candidate : known) {
            String simple = simplify(candidate);
            // An abbreviation or an added word is nearer than its letter count says.
            int distance = distance(typed, simple) / (simple.contains(typed) || typed.contains(simple) ? 3 : 1);
            if (distance < least) {
                least = distance;
                nearest = candidate;
            }
        }
        return nearest == null ? "" : "; did you mean '" + nearest + "'?";
    }

    private static String simplify(String word) {
        return word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
    }

    /** Edit distance, where swapping two neighbouring letters is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
