package org.redalloc.solver.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativesTest {
    @TempDir
    Path temporary;

    private Path folder(String name, boolean isOld) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve(name));
        Files.writeString(folder.resolve("library.dll"), "");
        return isOld ? Files.setLastModifiedTime(folder, FileTime.fromMillis(0)) : folder;
    }

    @Test
    void deletesOnlyItsOwnOldFolders() throws IOException {
        Path abandoned = folder("redalloc-ortools1", true);
        Path young = folder("redalloc-ortools2", false);
        Path foreign = folder("redalloc studies", true);

        Natives.deleteAbandoned(temporary);

        assertThat(abandoned).doesNotExist();
        assertThat(young).isNotEmptyDirectory();
        assertThat(foreign).isNotEmptyDirectory();
    }
}
