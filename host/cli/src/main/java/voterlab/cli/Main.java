package voterlab.cli;

import java.lang.reflect.AnnotatedElement;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import voterlab.engine.gpu.DeviceException;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.progress.ConsoleMonitor;
import voterlab.results.LibraryWarmUp;
import voterlab.results.Result;

/** The command line. A user's mistake exits with 2 and a line or two on standard error. */
@Command(
        name = "voterlab",
        description = "An exact, fast simulator for nonlinear multi-state voter models.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true)
public final class Main {
    static final String GRAPH_HELP =
            "A graph file, or a recipe such as complete:n=1000 or er:n=10000,k=8, where k is the mean degree. The other families are rr, ba, ws, ring, lattice, cubic, config, powerlaw and sbm.";

    static final String DEVICE_HELP =
            "Which of 'voterlab devices' to use. Default: the largest discrete GPU, if there is one.";

    private static final int USAGE = 2;

    /** In the order of the help. */
    private static final String COMMANDS =
            "run simulate resume status merge replay export graph-info graph-save theory rare-event devices crossvalidate paper bench completion serve rehearse";

    private Main() {}

    /** Reading a command's options takes time, so it has only the command of this name, or else all. */
    public static CommandLine commandLine(String name) {
        List<AnnotatedElement> declarations = new ArrayList<>(List.of(SimulateCommand.class, TheoryCommand.class));
        Stream.of(FolderCommands.class, GraphCommands.class, MachineCommands.class, ScriptCommands.class)
                .forEach(group -> declarations.addAll(CommandLine.getCommandMethods(group, null)));
        Map<String, AnnotatedElement> commands = new HashMap<>();
        declarations.forEach(
                command -> commands.put(command.getAnnotation(Command.class).name(), command));
        CommandLine line = new CommandLine(new Main());
        for (String word : (commands.containsKey(name) ? name : COMMANDS).split(" ", -1)) {
            line.addSubcommand(commands.get(word));
        }
        line.setExpandAtFiles(false)
                .registerConverter(Double.class, text -> Numbers.real(text, "it"))
                .registerConverter(Long.class, text -> Numbers.whole(text, "it"))
                .registerConverter(Integer.class, text -> Numbers.integer(text, "it"))
                .setParameterExceptionHandler((e, _) -> misuse(e))
                .setExecutionExceptionHandler((e, _, _) -> failure(e));
        UsageMessageSpec help = line.getCommandSpec().usageMessage();
        help.footer(
                "  test           Build everything and run the tests (in a checkout).",
                "%nExample:%n  voterlab simulate --graph er:n=10000,k=8 --q 0.9 --times 0:50:51 --out results",
                "%nEach command has its own --help.");
        // What follows the script's name belongs to the script.
        line.getSubcommands().forEach((word, command) -> command.setStopAtPositional(word.equals("run")));
        return line;
    }

    public static void main(String[] args) {
        if (args.length > 0 && List.of("simulate", "serve", "run").contains(args[0])) {
            Thread.ofPlatform().daemon().start(LibraryWarmUp::run);
        }
        CommandLine line = commandLine(args.length == 0 ? "" : args[0]);
        if (args.length == 0) {
            line.usage(System.err);
            System.exit(USAGE);
        }
        try {
            System.exit(line.execute(args));
        } catch (OutOfMemoryError e) {
            System.err.println(
                    "voterlab: Java ran out of memory. Raise its limit with VOTERLAB_JAVA_OPTS=-Xmx16g, say.");
            System.exit(1);
        }
    }

    /** Shows notes and progress, and on Ctrl-C leaves no bar behind. */
    static ConsoleMonitor console() {
        ConsoleMonitor monitor = ConsoleMonitor.onStandardError();
        Runtime.getRuntime().addShutdownHook(new Thread(monitor::close));
        return monitor;
    }

    private static int misuse(ParameterException e) {
        String message = String.valueOf(e.getMessage());
        if (e.getCause() instanceof InputException cause) {
            message = message.substring(0, message.indexOf(':') + 2) + cause.getMessage();
        }
        String hint = e instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "? "
                : "";
        System.err.println("voterlab: " + message + "\n" + hint + "See '"
                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return USAGE;
    }

    private static int failure(Exception e) throws Exception {
        if (!(e instanceof InputException || e instanceof InvalidPathException || e instanceof DeviceException)) {
            throw e;
        }
        System.err.println("voterlab: " + InputException.withOptions(String.valueOf(e.getMessage())));
        return e instanceof DeviceException ? 1 : USAGE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"voterlab " + Result.version()};
        }
    }
}
