package voterlab.python;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import voterlab.input.InputException;

/** Runs a user's script on GraalPy as the python command would, with the voterlab package on its path. */
public final class Script {
    private static final int INTERRUPTED = 130;

    private Script() {}

    /** Returns the script's exit code. */
    public static int run(String script, List<String> arguments) {
        if (!Files.isReadable(Path.of(script)) || Files.isDirectory(Path.of(script))) {
            throw new InputException("Cannot open the script " + script + ": there is no such file to read.");
        }
        try (Context context = context(script, arguments)) {
            context.getPolyglotBindings().putMember("voterlab", new Bridge(context, new Session()));
            return runMain(context);
        }
    }

    /** The folder that holds the voterlab package and the paper's scripts. */
    public static Path packages() {
        return Path.of(Objects.requireNonNull(System.getProperty("voterlab.pythonPath"), "voterlab.pythonPath"));
    }

    private static int runMain(Context context) {
        try {
            // GraalPy's own entry point sets up __main__ and sys.path[0], and prints tracebacks.
            context.eval(Source.newBuilder("python", "__graalpython__.run_path()", "<internal>")
                    .internal(true)
                    .buildLiteral());
            return 0;
        } catch (PolyglotException e) {
            if (!e.isExit()) {
                throw e;
            }
            String interrupted = "getattr(__import__('sys'), 'last_type', None) is KeyboardInterrupt";
            return e.getExitStatus() == 1 && context.eval("python", interrupted).asBoolean()
                    ? INTERRUPTED
                    : e.getExitStatus();
        }
    }

    private static Context context(String script, List<String> arguments) {
        String packages = packages().toString();
        String usersPath = System.getenv("PYTHONPATH");
        return Context.newBuilder("python")
                .allowAllAccess(true)
                .arguments(
                        "python",
                        Stream.concat(Stream.of(script), arguments.stream()).toArray(String[]::new))
                .option("engine.WarnInterpreterOnly", "false")
                .option("log.python.level", "SEVERE")
                .option("python.InputFilePath", Path.of(script).toAbsolutePath().toString())
                .option("python.PythonPath", usersPath == null ? packages : packages + ":" + usersPath)
                .option("python.PosixModuleBackend", "native")
                .option("python.InstallSignalHandlers", "true")
                .option("python.AlwaysRunExcepthook", "true")
                .option("python.ForceImportSite", "true")
                .option("python.DontWriteBytecodeFlag", "false")
                .build();
    }
}
