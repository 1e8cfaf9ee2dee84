package io.heopack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.Prefer;
import io.heopack.client.ClientException;
import io.heopack.settings.SettingsException;
import io.heopack.support.Durations;
import io.heopack.support.Printable;
import io.heopack.support.Threads;
import io.heopack.support.UsageException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the command line, and turns failures into messages and exit statuses. */
@Command(
        name = "heopack",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "heopack 0.4.0",
        sortOptions = false,
        usageHelpWidth = 80,
        description = "Packs items into bins, here or through Kafka.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            BrokerCommand.class,
            SolveCommand.class,
            ReadCommand.class,
            SubmitCommand.class,
            JobsCommand.class,
            WatchCommand.class,
            CancelCommand.class);

    private Main() {}

    /** Reflecting on a command takes a good part of a short run, so one that the arguments name is the only one. */
    public static CommandLine commandsFor(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine root = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
        return root;
    }

    /** A solve logs nothing. It is sure to need the schemas, which load on another core while the flags are parsed. */
    private static void prepareToSolve() {
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "WARN");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        Threads.named("preload").newThread(PackingRequest::newBuilder).start();
    }

    public static void main(String[] args) {
        if (args.length > 0 && args[0].matches("solve|read")) {
            prepareToSolve();
        }
        PrintWriter out = new PrintWriter(
                new OutputStreamWriter(new java.io.FileOutputStream(java.io.FileDescriptor.out), UTF_8));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        System.exit(run(out, err, args));
    }

    /** Runs one command, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = parserFor(args)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((wrong, given) -> {
                    CommandLine command = wrong.getCommandLine();
                    err.println("heopack: " + Printable.of(String.valueOf(wrong.getMessage())));
                    if (wrong instanceof CommandLine.UnmatchedArgumentException unknown) {
                        Suggestions.forUnknown(unknown).ifPresent(name -> err.println("Did you mean " + name + "?"));
                    }
                    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
                    return ExitStatus.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    static CommandLine parserFor(String... args) {
        return commandsFor(args)
                .registerConverter(Duration.class, Main::duration)
                .registerConverter(Prefer.class, Main::prefer)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    private static Duration duration(String text) {
        try {
            return Durations.parse(text);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException("'" + text + "'. " + e.getMessage());
        }
    }

    private static Prefer prefer(String text) {
        try {
            return Prefer.valueOf(text.toUpperCase(Locale.ROOT).replace('-', '_'));
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(
                    "'" + text + "'. Give few-bins, few-patterns, long-offcut, even-loads or least-scrap.");
        }
    }

    private static int explain(Exception thrown, PrintWriter err) throws Exception {
        Throwable failure = thrown instanceof CompletionException ? thrown.getCause() : thrown;
        if (failure instanceof JobInput.OpenQuestions) {
            err.println(failure.getMessage());
            return ExitStatus.USAGE;
        }
        int status;
        if (failure instanceof UsageException || failure instanceof SettingsException) {
            status = ExitStatus.USAGE;
        } else if (failure instanceof ClientException client) {
            status = client.kind() == ClientException.Kind.UNREACHABLE ? ExitStatus.NO_KAFKA : ExitStatus.JOB_FAILED;
        } else {
            throw thrown;
        }
        err.println("heopack: " + Printable.of(String.valueOf(failure.getMessage())));
        return status;
    }
}
