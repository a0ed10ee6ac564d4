package org.redalloc.workbench;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.disk.AtomicFile;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.tree.TextNormalizer;
import org.redalloc.io.internal.writer.YamlEditor;

/**
 * All that the workbench does on disk. It reads the file that it was opened on and the table that this names, and writes problem
 * files beside them. Before it replaces a file, it reads that again to see whether it has changed.
 */
final class Folder {
    final Path path;

    /** The study to start with. */
    final Study first;

    /** Starts on a file, or else on a blank study in the given folder. */
    Folder(Optional<Path> file, Path otherwise) {
        path = file.map(given -> given.toAbsolutePath().getParent())
                .orElse(otherwise.toAbsolutePath())
                .normalize();
        first = file.map(SourceFile::read).map(this::open).orElseGet(Study::blank);
    }

    private Study open(SourceFile file) {
        if (file.isTable()) {
            return Study.blank().withTable(new SourceFile(bare(file.path.toString()), file.bytes));
        }
        Study text = Study.of(file);
        Optional<SourceFile> parts =
                text.tree().map(tree -> tree.get("parts")).flatMap(name -> table(String.valueOf(name)));
        Study study = new Study(text.file(), text.text(), parts, List.of());
        if (study.file().name.equals(String.valueOf(file.path.getFileName()))) {
            study.file().content = file.bytes;
            study.file().version = study;
        }
        return study;
    }

    /** A table that cannot be read is missing from the study, and the page asks for it. */
    private Optional<SourceFile> table(String name) {
        try {
            Path relative = Path.of(TextNormalizer.clean(name).replace('\\', '/'));
            return content(path.resolve(relative)).map(bytes -> new SourceFile(relative, bytes));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Returns a name without its folders, as a problem file would hold it. */
    static Path bare(String name) {
        String last = TextNormalizer.clean(name.replaceFirst("(?s).*[/\\\\]", ""));
        try {
            return Path.of(Require.name("name", last));
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + name + "' is not a file name");
        }
    }

    private static Optional<byte[]> content(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(SourceFile.read(file).bytes) : Optional.empty();
        } catch (InvalidInputException unreadable) {
            return Optional.empty();
        }
    }

    private static boolean holds(Path file, byte[] expected) {
        return content(file).filter(bytes -> Arrays.equals(bytes, expected)).isPresent();
    }

    /** Returns whether a table bears the name of the one that was opened, which alone may be read again or named by a saved file. */
    private boolean isOpened(SourceFile table) {
        return first.table().filter(opened -> opened.path.equals(table.path)).isPresent();
    }

    /** Returns a study with its table as that now lies on disk, if that is neither as it was at the start nor as the study has it. */
    Optional<Study> withChangedTable(Study study) {
        return study.table()
                .filter(used -> study.file() == first.file() && isOpened(used))
                .flatMap(used -> content(path.resolve(used.path))
                        .filter(bytes -> !Arrays.equals(bytes, used.bytes)
                                && !Arrays.equals(bytes, first.table().orElseThrow().bytes))
                        .map(bytes -> new SourceFile(used.path, bytes)))
                .map(changed -> new Study(study.file(), study.text(), Optional.of(changed), List.of()));
    }

    /** Returns the text to save. It names the table only if that lies on disk just as the study has it. */
    String text(StudyReading reading) {
        boolean isLinked = reading.study.corrections().isEmpty()
                && reading.table()
                        .filter(used -> isOpened(used) && holds(path.resolve(used.path), used.bytes))
                        .isPresent();
        return isLinked ? reading.study.text() : reading.standalone();
    }

    /** Saves a study, and returns what to tell the user. */
    String save(StudyReading reading, String name) {
        Study.SavedFile file = reading.study.file();
        if (!bare(name).toString().equals(name) || name.contains(":") || !Study.isYaml(name)) {
            throw new InvalidInputException("the name must end in .yaml, and name no folder");
        }
        String text = text(reading);
        Path target = path.resolve(name);
        byte[] known = name.equals(file.name) && Files.exists(target, LinkOption.NOFOLLOW_LINKS) ? file.content : null;
        if (known == null) {
            AtomicFile.create(target, text);
        } else {
            checkNothingIsLost(target, known, text);
            AtomicFile.replace(target, text);
        }
        file.name = name;
        file.content = text.getBytes(StandardCharsets.UTF_8);
        file.version = reading.study;
        List<String> unread = reading.unreadColumns();
        return "Saved " + target + "."
                + (text.equals(reading.study.text())
                        ? ""
                        : " It holds the parts themselves, and needs no table."
                                + (unread.isEmpty()
                                        ? ""
                                        : " It leaves out the columns that are not read: " + String.join(", ", unread)
                                                + "."));
    }

    private static void checkNothingIsLost(Path target, byte[] known, String text) {
        if (!holds(target, known)) {
            throw new InvalidInputException(target
                    + " has changed since it was opened or saved, and is left as it is; save under another name");
        }
        List<String> lost = new ArrayList<>(YamlEditor.comments(new SourceFile(target, known).text()));
        YamlEditor.comments(text).forEach(lost::remove);
        if (!lost.isEmpty()) {
            throw new InvalidInputException(target + " has comments that this study no longer has, such as '"
                    + lost.get(0) + "', and is left as it is; save under another name");
        }
    }
}
