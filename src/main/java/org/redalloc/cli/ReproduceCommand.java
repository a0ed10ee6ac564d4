package org.redalloc.cli;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.view.PaperView;
import org.redalloc.study.internal.papers.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Compute a paper's results again, beside the printed ones.",
        footer = {"  redalloc reproduce sah-ghimire", "  redalloc reproduce --into solutions"})
final class ReproduceCommand extends Subcommand implements Runnable, Watchdog.Watched {
    @Parameters(
            arity = "0..1",
            paramLabel = "PAPER",
            description = "sah-ghimire, agarwal-mohan, oh, guze, sfakianakis, tillman or rrap.")
    private @Nullable String paper;

    @Option(
            names = "--into",
            paramLabel = "FOLDER",
            description = "In place of one paper, write the results of all papers and shipped instances to a folder.")
    private @Nullable Path folder;

    @Mixin
    private TimeLimit limit;

    @Mixin
    private OutputOptions output;

    @Override
    public TimeLimit limit() {
        return limit;
    }

    @Override
    public void run() {
        invocation.progress(() -> "reproducing");
        if (paper != null && folder == null) {
            output.write(invocation, new PaperView(paper, Paper.named(paper).reproduce(Shipped::problem)));
        } else if (folder != null && paper == null) {
            Map<String, String> files = Shipped.solutions();
            invocation.beginResult();
            Shipped.write(files, folder);
        } else {
            throw new InvalidInputException("name one paper (" + String.join(", ", Paper.NAMES) + "), or give --into");
        }
    }
}
