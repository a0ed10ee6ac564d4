package org.redalloc.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntSupplier;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Resources;
import org.redalloc.io.internal.tree.Decimals;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** The entry point: parses the arguments, runs a command, and turns every failure into a message and an exit code. */
@Command(
        name = "redalloc",
        versionProvider = Main.Version.class,
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        description =
                "Finds the cheapest redundant design that meets a floor on reliability or availability, and proves it.",
        footerHeading = "%nExample:%n",
        footer = "  redalloc solve instances/series-parallel.yaml")
public final class Main {
    static final int OK = 0;
    static final int INTERNAL_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;
    static final int UNKNOWN = 4;

    private static final List<String> COMMANDS = List.of(
            "open",
            "solve",
            "evaluate",
            "advise",
            "compare",
            "frontier",
            "sweep",
            "report",
            "export",
            "calc",
            "reproduce",
            "init",
            "schema",
            "completion");

    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"redalloc " + Resources.buildProperty("version")};
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Only a fallback: the launchers say whether standard error is a terminal.
    public static void main(String[] args) {
        String terminal = System.getProperty("redalloc.terminal");
        Invocation invocation = new Invocation(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                terminal != null ? Boolean.parseBoolean(terminal) : System.console() != null);
        Runtime.getRuntime().addShutdownHook(new Thread(invocation::finishOnSignal));
        int code = run(invocation, args);
        invocation.finished(code);
        System.exit(code);
    }

    static int run(Invocation invocation, String... args) {
        try {
            // Reading a command's annotations takes time, so only the one asked for is set up.
            CommandLine line = commandLine(
                    invocation, args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS);
            int code = line.setOut(invocation.out)
                    .setErr(invocation.err)
                    .setParameterExceptionHandler((e, arguments) -> usageError(invocation, e))
                    .setExecutionExceptionHandler((e, command, parsed) -> invocation.fail(e))
                    .setExecutionStrategy(parsed -> execute(invocation, parsed))
                    .execute(args);
            return invocation.out.checkError()
                    ? invocation.fail(new InvalidInputException("standard output could not be written"))
                    : code;
        } catch (RuntimeException | Error e) {
            return invocation.fail(e);
        } finally {
            invocation.clearProgress();
        }
    }

    private static int execute(Invocation invocation, ParseResult parsed) {
        IntSupplier command = () -> new CommandLine.RunLast().execute(parsed);
        if (!(parsed.hasSubcommand()
                && parsed.subcommand().commandSpec().userObject() instanceof Watchdog.Watched watched)) {
            return command.getAsInt();
        }
        try {
            return Watchdog.run(invocation, watched.limit().seconds(), command);
        } catch (InvalidInputException e) {
            return invocation.fail(e);
        }
    }

    static CommandLine everyCommand(Invocation invocation) {
        return commandLine(invocation, COMMANDS);
    }

    private static CommandLine commandLine(Invocation invocation, List<String> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(name -> line.addSubcommand(name, command(name, invocation)));
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(BigDecimal.class, Main::decimal)
                .registerConverter(Double.class, text -> decimal(text).doubleValue());
    }

    private static Object command(String name, Invocation invocation) {
        return switch (name) {
            case "open" -> new OpenCommand().in(invocation);
            case "solve" -> new SolveCommand().in(invocation);
            case "evaluate" -> new EvaluateCommand().in(invocation);
            case "advise" -> new AdviseCommand().in(invocation);
            case "compare" -> new CompareCommand().in(invocation);
            case "frontier" -> new FrontierCommand().in(invocation);
            case "sweep" -> new SweepCommand().in(invocation);
            case "report" -> new ReportCommand().in(invocation);
            case "export" -> new ExportCommand().in(invocation);
            case "calc" -> CalcCommand.withSubcommands(invocation);
            case "reproduce" -> new ReproduceCommand().in(invocation);
            case "init" -> new InitCommand().in(invocation);
            case "schema" -> new SchemaCommand().in(invocation);
            default -> new CompletionCommand().in(invocation);
        };
    }

    private static BigDecimal decimal(String text) {
        try {
            return Decimals.parse(text.strip());
        } catch (InvalidInputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static int usageError(Invocation invocation, ParameterException e) {
        invocation.message("error: " + e.getMessage());
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && e.getCommandLine().getParent() == null
                && unmatched.getUnmatched().get(0).matches("[^-].*\\.\\w+")) {
            String file = unmatched.getUnmatched().get(0).replaceFirst(".* .*", "\"$0\"");
            invocation.message(
                    "A file needs a command before it. Try: redalloc open " + file + ", or redalloc solve " + file);
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(e, invocation.err);
        }
        invocation.message("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }
}
