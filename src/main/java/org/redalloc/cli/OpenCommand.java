package org.redalloc.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.workbench.WorkbenchServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Open the workbench, a page on this machine in which to edit a study and watch its design.",
        footer = {"  redalloc open", "  redalloc open parts.xlsx"})
final class OpenCommand extends Subcommand implements Callable<Integer> {
    private static final int LAST_PORT = 65_535;
    private static final long POLL_MILLIS = 100;

    /** An opener that fails does so at once. One that is still running has become the browser. */
    private static final long OPENER_SECONDS = 3;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A problem file or parts table to start on.")
    private @Nullable Path file;

    @Option(names = "--port", paramLabel = "N", description = "The port on 127.0.0.1 (default: a free one).")
    private int port;

    @Option(names = "--no-browser", description = "Only print the address.")
    private boolean withoutBrowser;

    @Override
    public Integer call() throws InterruptedException {
        Require.between("--port", port, 0, LAST_PORT);
        if (ModuleLayer.boot().findModule("jdk.httpserver").isEmpty()) {
            throw new InvalidInputException(
                    "this Java runtime lacks the module jdk.httpserver, which the workbench needs");
        }
        BooleanSupplier isEnded = invocation.cancellation();
        try (WorkbenchServer server = new WorkbenchServer(Optional.ofNullable(file), Path.of(""), port)) {
            invocation.print(server.address() + "\n");
            invocation.message(
                    "The workbench is at the address above. Save your study, and then end it here with Ctrl-C.");
            if (!withoutBrowser && !browse(server.address())) {
                invocation.message("No browser could be started. Paste the address into one.");
            }
            while (!isEnded.getAsBoolean()) {
                Thread.sleep(POLL_MILLIS);
            }
        }
        return Main.OK;
    }

    private static boolean browse(URI address) throws InterruptedException {
        String system = System.getProperty("os.name");
        List<String> command = new ArrayList<>(
                system.startsWith("Windows")
                        ? List.of("rundll32", "url.dll,FileProtocolHandler")
                        : List.of(system.startsWith("Mac") ? "open" : "xdg-open"));
        command.add(address.toString());
        try {
            Process opener = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return !opener.waitFor(OPENER_SECONDS, TimeUnit.SECONDS) || opener.exitValue() == 0;
        } catch (IOException noOpener) {
            return false;
        }
    }
}
