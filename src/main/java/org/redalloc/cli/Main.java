package org.redalloc.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.math.BigDecimal;
import java.util.List;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Resources;
import org.redalloc.io.internal.Decimals;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The entry point: parses the arguments, runs a command, and turns every failure into a message and an exit code. */
@Command(
        name = "redalloc",
        versionProvider = Main.Version.class,
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Finds the cheapest redundant design that meets a reliability floor, and proves it.",
        footerHeading = "%nExample:%n",
        footer = "  redalloc solve instances/series-parallel.yaml")
public final class Main {
    static final int OK = 0;
    static final int INTERNAL_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;
    static final int UNKNOWN = 4;

    private static final List<String> COMMANDS = List.of(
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

    public static void main(String[] args) {

        String terminal = System.getProperty("redalloc.terminal");
        Session session = new Session(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                terminal != null ? Boolean.parseBoolean(terminal) : Session.hasConsole());
        Runtime.getRuntime().addShutdownHook(new Thread(session::finishOnSignal));
        int code = run(session, args);
        session.finished(code);
        System.exit(code);
    }

    static int run(Session session, String... args) {
        try {
            // Reading a command's annotations takes time, so only the one asked for is set up.
            CommandLine line =
                    commandLine(session, args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS);
            int code = line.setOut(session.out)
                    .setErr(session.err)
                    .setParameterExceptionHandler((e, arguments) -> usageError(session, e))
                    .setExecutionExceptionHandler((e, command, parsed) -> session.fail(e))
                    .execute(args);
            return session.out.checkError()
                    ? session.fail(new InvalidInputException("standard output could not be written"))
                    : code;
        } catch (RuntimeException | Error e) {
            return session.fail(e);
        } finally {
            session.clearProgress();
        }
    }

    static CommandLine everyCommand(Session session) {
        return commandLine(session, COMMANDS);
    }

    private static CommandLine commandLine(Session session, List<String> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(name -> line.addSubcommand(name, command(name, session)));
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(BigDecimal.class, Main::decimal)
                .registerConverter(Double.class, text -> decimal(text).doubleValue());
    }

    private static Object command(String name, Session session) {
        return switch (name) {
            case "solve" -> new SolveCommand(session);
            case "evaluate" -> new EvaluateCommand(session);
            case "advise" -> new AdviseCommand(session);
            case "compare" -> new CompareCommand(session);
            case "frontier" -> new FrontierCommand(session);
            case "sweep" -> new SweepCommand(session);
            case "report" -> new ReportCommand(session);
            case "export" -> new ExportCommand(session);
            case "calc" -> CalcCommand.withSubcommands(session);
            case "reproduce" -> new ReproduceCommand(session);
            case "init" -> new InitCommand(session);
            case "schema" -> new SchemaCommand(session);
            default -> new CompletionCommand(session);
        };
    }

    private static BigDecimal decimal(String text) {
        try {
            return Decimals.parse(text.strip());
        } catch (InvalidInputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static int usageError(Session session, ParameterException e) {
        session.message("error: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, session.err);
        session.message("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }
}
