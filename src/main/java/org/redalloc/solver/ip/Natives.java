package org.redalloc.solver.ip;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.redalloc.InvalidInputException;

/**
 * Loads the native libraries of OR-Tools.
 *
 * <p>Its own loader leaves 70 MB in the temporary folder until the JVM exits normally, and for good if it does not or runs on
 * Windows. So they are unpacked here. Linux and macOS need no file once it is loaded, and there they are deleted at once. Windows
 * locks them, so a later run deletes them.
 */
final class Natives {
    private static final String LIBRARY = "jniortools";
    private static final String FOLDER = "redalloc-ortools";

    /** A younger folder may be that of a run which has not loaded its libraries yet. */
    private static final long ABANDONED_MILLIS = 600_000;

    private static boolean loaded;

    private Natives() {}

    /** Loads them once. A failure has a cause, which marks it as the machine's fault rather than the problem's. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            if (!isInstalled()) {
                unpackAndLoad(temporary);
            }
            // OR-Tools' loader can fail silently, so make one native call.
            MPSolver.infinity();
            loaded = true;
        } catch (IOException e) {
            throw unavailable(
                    "it unpacks its native libraries in the temporary folder " + temporary + ", which "
                            + (Files.isDirectory(temporary) ? "is full or cannot be written" : "does not exist")
                            + "; name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        } catch (RuntimeException | LinkageError e) {
            throw unavailable(
                    "the OR-Tools native libraries did not load on this machine (" + e
                            + "); the other solvers do not need them",
                    e);
        }
    }

    private static InvalidInputException unavailable(String reason, Throwable cause) {
        InvalidInputException fault = new InvalidInputException("the ip solver is not available, because " + reason);
        fault.initCause(cause);
        return fault;
    }

    private static boolean isInstalled() {
        try {
            System.loadLibrary(LIBRARY);
            return true;
        } catch (UnsatisfiedLinkError notOnTheLibraryPath) {
            return false;
        }
    }

    private static void unpackAndLoad(Path temporary) throws IOException {
        if (system().equals("win32")) {
            deleteAbandoned(temporary);
        }
        Deque<File> made = new ArrayDeque<>();
        try {
            // Made in any case, because OR-Tools' loader hides why it could not make its own.
            Path folder = note(made, Files.createTempDirectory(temporary, FOLDER));
            URL library =
                    resource().map(Loader.class.getClassLoader()::getResource).orElse(null);
            if (library != null && library.openConnection() instanceof JarURLConnection connection) {
                unpack(connection, folder, made);
                loadFrom(folder.toAbsolutePath().toFile());
            } else {
                Loader.loadNativeLibraries();
            }
        } finally {
            made.forEach(File::delete);
        }
    }

    /** The temporary folder of Windows is the user's own, and the libraries of a run that goes on cannot be deleted. */
    static void deleteAbandoned(Path temporary) {
        for (File folder : files(temporary.toFile())) {
            if (folder.getName().startsWith(FOLDER)
                    && folder.lastModified() < System.currentTimeMillis() - ABANDONED_MILLIS) {
                files(folder).forEach(File::delete);
                folder.delete();
            }
        }
    }

    private static List<File> files(File folder) {
        File[] files = folder.listFiles();
        return files == null ? List.of() : List.of(files);
    }

    /** Windows does not look beside a library for those that it needs, so they are loaded in whatever order works. */
    private static void loadFrom(File folder) {
        File main = new File(folder, System.mapLibraryName(LIBRARY));
        List<File> waiting = new ArrayList<>(files(folder));
        boolean hasAdvanced = true;
        while (hasAdvanced && !loads(main)) {
            hasAdvanced = waiting.removeIf(Natives::loads);
        }
        // This throws the reason if it is still not loaded.
        System.load(main.getPath());
    }

    private static boolean loads(File library) {
        try {
            System.load(library.getPath());
            return true;
        } catch (UnsatisfiedLinkError needsAnother) {
            return false;
        }
    }

    /** Names this platform's library, unless it is for OR-Tools to load, from another class loader. */
    private static Optional<String> resource() {
        String processor = System.getProperty("os.arch").replaceFirst("amd64|x86_64", "x86-64");
        return Optional.of("ortools-" + system() + "-" + processor + "/" + System.mapLibraryName(LIBRARY))
                .filter(name -> Loader.class.getClassLoader().equals(Natives.class.getClassLoader()));
    }

    /** Returns OR-Tools' name for the operating system. */
    private static String system() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return name.startsWith("windows") ? "win32" : name.startsWith("mac") ? "darwin" : name;
    }

    private static void unpack(JarURLConnection library, Path folder, Deque<File> made) throws IOException {
        String prefix =
                library.getEntryName().substring(0, library.getEntryName().lastIndexOf('/') + 1);
        library.setUseCaches(false);
        try (JarFile jar = library.getJarFile()) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (!entry.isDirectory() && entry.getName().startsWith(prefix)) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        Files.copy(
                                in,
                                note(
                                        made,
                                        folder.resolve(Path.of(entry.getName()).getFileName())));
                    }
                }
            }
        }
    }

    /** Notes a file for deletion, last first, even if the JVM is shut down in the meantime. */
    private static Path note(Deque<File> made, Path file) {
        made.push(file.toFile());
        try {
            file.toFile().deleteOnExit();
        } catch (IllegalStateException | LinkageError shuttingDown) {
            // After Ctrl-C the command line waits for the search to end, and so for the deletion above.
        }
        return file;
    }
}
