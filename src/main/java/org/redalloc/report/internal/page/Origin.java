package org.redalloc.report.internal.page;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.model.Problem;

/**
 * Where a problem came from, so that a reader can run it again.
 *
 * @param options the command's options, as they were typed
 * @param warnings what the reader of the files doubted
 */
public record Origin(List<Source> sources, List<String> options, List<String> warnings, Reading reading) {
    /**
     * One file that was read.
     *
     * @param role what it holds, such as {@code Parts table}
     * @param sha256 its checksum; a pipe, which cannot be read twice, has none
     */
    public record Source(String role, String name, Optional<String> sha256) {
        public static Source of(String role, Path file, boolean isPiped) {
            return isPiped
                    ? new Source(role, "standard input", Optional.empty())
                    : new Source(
                            role,
                            file.toString(),
                            Files.isRegularFile(file) ? checksum(() -> Files.newInputStream(file)) : Optional.empty());
        }

        public static Source of(String role, String name, byte[] content) {
            return new Source(role, name, checksum(() -> new ByteArrayInputStream(content)));
        }

        private interface Opener {
            InputStream open() throws IOException;
        }

        private static Optional<String> checksum(Opener file) {
            try (InputStream bytes = file.open()) {
                MessageDigest digest = MessageDigest.getInstance("SHA-256");
                new DigestInputStream(bytes, digest).transferTo(OutputStream.nullOutputStream());
                return Optional.of(HexFormat.of().formatHex(digest.digest()));
            } catch (IOException | NoSuchAlgorithmException e) {
                return Optional.empty();
            }
        }
    }

    /** Returns that of a problem which came from a program, not from a file. */
    public static Origin of(Problem problem) {
        return new Origin(List.of(), List.of(), problem.warnings(), Reading.NONE);
    }
}
