package org.redalloc.io.internal.tree;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Suggests the code page of text that is not UTF-8. A few names are too little to be sure, so the user decides. */
final class CodePages {
    private static final int SAMPLE_BYTES = 1 << 16;

    /** Other alphabets give runs of characters that are not ASCII, and Western text seldom does. */
    private static final Pattern OTHER_ALPHABET = Pattern.compile("\\P{ASCII}{3}|(?:[‚ƒ][@-~]){2}");

    /** The detector does not know Central European text, whose letters show in Windows-1252 as signs within words. */
    private static final Pattern CENTRAL_EUROPEAN =
            Pattern.compile("\\p{L}[³¹¿¾Ÿ]\\p{L}|[£¯]\\p{Ll}{2}|\\b(?:z³|Kè)|\\p{L}\uFFFD|[Èø]e|Èí|øí|ì\\p{L}");

    /** On a short sample, the detector also offers code pages that no spreadsheet program saves in. */
    private static final Pattern SAVED_BY_SPREADSHEETS =
            Pattern.compile("WINDOWS-125[135]|GB18030|BIG5|SHIFT_JIS|EUC-(KR|JP)|TIS-?620");

    private static final Pattern WORD = Pattern.compile("\\p{L}{0,12}[^\\p{ASCII}\\p{Z}][\\p{L}\\P{ASCII}]{0,12}");

    private CodePages() {}

    /** Says how to read a file otherwise, given its text as Windows-1252. */
    static String advice(byte[] bytes, String western) {
        int first = 0;
        while (first < bytes.length && bytes[first] >= 0) {
            first++;
        }
        int from = Math.max(0, first - SAMPLE_BYTES / 2);
        int to = Math.min(bytes.length, from + SAMPLE_BYTES);
        byte[] sample = Arrays.copyOfRange(bytes, from, to);
        return likeliest(sample, western.substring(from, to))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .flatMap(charset -> {
                    Matcher word = WORD.matcher(new String(sample, charset));
                    return word.find()
                            ? Optional.of("if it should read '" + word.group() + "', give --encoding " + charset)
                            : Optional.empty();
                })
                .orElse("if names or signs look wrong, name its code page, as in --encoding windows-1250");
    }

    private static Optional<String> likeliest(byte[] sample, String western) {
        if (OTHER_ALPHABET.matcher(western).find()) {
            UniversalDetector detector = new UniversalDetector();
            detector.handleData(sample);
            detector.dataEnd();
            // The Mac's Cyrillic differs from that of Windows mainly in its capitals, which are few.
            String name = String.valueOf(detector.getDetectedCharset())
                    .replace("MACCYRILLIC", "WINDOWS-1251")
                    .replace("ISO-8859-7", "WINDOWS-1253");
            if (SAVED_BY_SPREADSHEETS.matcher(name).matches()) {
                return Optional.of(name);
            } else if (Charset.isSupported("GB2312")
                    && new String(sample, Charset.forName("GB2312")).indexOf('\uFFFD') < 0) {
                return Optional.of("GBK");
            }
        }
        return Optional.of("windows-1250")
                .filter(name -> CENTRAL_EUROPEAN.matcher(western).find());
    }
}
