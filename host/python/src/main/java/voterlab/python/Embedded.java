package voterlab.python;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;

/** Runs a user's script on GraalPy as the python command would, with the voterlab package on its path. */
final class Embedded {
    private static final int INTERRUPTED = 130;

    private Embedded() {}

    /** Returns the script's exit code. */
    static int run(String script, List<String> arguments) {
        try (Context context = context(script, arguments)) {
            context.getPolyglotBindings().putMember("voterlab", new Bridge(context, new Session()));
            return runMain(context);
        }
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
        String[] words = Stream.concat(Stream.of(script), arguments.stream()).toArray(String[]::new);
        return Context.newBuilder("python")
                .allowAllAccess(true)
                .arguments("python", words)
                .option("engine.WarnInterpreterOnly", "false")
                .option("log.python.level", "SEVERE")
                .option("python.InputFilePath", Path.of(script).toAbsolutePath().toString())
                .option("python.PythonPath", Script.pythonPath())
                .option("python.PosixModuleBackend", "native")
                .option("python.InstallSignalHandlers", "true")
                .option("python.AlwaysRunExcepthook", "true")
                .option("python.ForceImportSite", "true")
                .option("python.DontWriteBytecodeFlag", "false")
                .build();
    }
}
