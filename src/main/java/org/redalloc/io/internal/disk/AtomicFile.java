package org.redalloc.io.internal.disk;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.SplittableRandom;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.tree.SourceFile;

/** Writes a file whole or not at all: to a temporary name beside it, and then by renaming. */
public final class AtomicFile {
    private AtomicFile() {}

    /** Checks, before any long work, that a result could go to a path and would not replace an input. */
    public static void checkTarget(Path target, Collection<Path> inputs) {
        Path folder = target.toAbsolutePath().getParent();
        if (Files.isDirectory(target)) {
            throw cannotWrite(target, "it is a folder");
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw cannotWrite(target, "its folder does not exist");
        }
        try {
            for (Path input : inputs) {
                if (Files.isRegularFile(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw cannotWrite(target, "it is an input of this command; choose another name");
                }
            }
        } catch (IOException e) {
            throw cannotWrite(target, SourceFile.reason(e));
        }
    }

    public static void replace(Path target, String content) {
        replace(target, content.getBytes(StandardCharsets.UTF_8));
    }

    public static void replace(Path target, byte[] content) {
        write(target, content, true);
    }

    /** Writes a file that must not exist yet. */
    public static void create(Path target, String content) {
        write(target, content.getBytes(StandardCharsets.UTF_8), false);
    }

    private static void write(Path target, byte[] bytes, boolean replace) {
        try {
            boolean replacing = replace && Files.exists(target);
            if (replacing && !Files.isRegularFile(target)) {
                // A pipe or device cannot be renamed over, and has nothing to lose.
                Files.write(target, bytes);
                return;
            }
            if (replacing && !Files.isWritable(target)) {
                throw cannotWrite(target, "it is read-only");
            }
            Path real = replacing ? target.toRealPath() : target.toAbsolutePath();
            Path temporary = real.resolveSibling(".redalloc-"
                    + Long.toHexString(new SplittableRandom().nextLong()
                            ^ ProcessHandle.current().pid()) + ".tmp");
            temporary.toFile().deleteOnExit();
            try {
                Files.write(
                        temporary,
                        bytes,
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DSYNC);
                if (replacing && Files.getFileAttributeView(real, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(real));
                }
                if (replace) {
                    Files.move(temporary, real, StandardCopyOption.ATOMIC_MOVE);
                } else {
                    Files.move(temporary, real);
                }
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (FileAlreadyExistsException e) {
            throw cannotWrite(target, "it exists already, and is left as it is");
        } catch (IOException e) {
            throw cannotWrite(target, SourceFile.reason(e));
        }
    }

    private static InvalidInputException cannotWrite(Path target, String cause) {
        return new InvalidInputException(target + ": cannot be written: " + cause);
    }
}
