package voterlab.campaign;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Collectors;

/** A script for Slurm that starts the very JVM and jars of this process. It needs no launcher, no build and no inherited environment. */
final class JobScript {
    private static final List<String> VARIABLES =
            List.of("TORNADOVM_HOME", "LD_PRELOAD", "LD_LIBRARY_PATH", "LC_ALL", "LC_CTYPE", "LANG");

    /** Flags that hold for this machine only. */
    private static final List<String> LOCAL = List.of("-Dvoterlab.terminal=", "-Djava.io.tmpdir=");

    private JobScript() {}

    /** {@code arguments} are voterlab's, as the shell is to read them. */
    static String running(String arguments) {
        String exports = VARIABLES.stream()
                .filter(name -> System.getenv(name) != null)
                .map(name -> "export " + name + "=" + quoted(System.getenv(name)) + "\n")
                .collect(Collectors.joining());
        String flags = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> LOCAL.stream().noneMatch(flag::startsWith))
                .map(JobScript::quoted)
                .collect(Collectors.joining(" "));
        return """
                #!/bin/sh
                %s
                # Not every cluster confines a task to the cores and the memory that it was given.
                cores=${SLURM_CPUS_ON_NODE:-1}
                megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cores))}
                if [ -n "${SLURM_MEM_PER_GPU:-}" ]; then
                  megabytes=$((SLURM_MEM_PER_GPU * ${SLURM_GPUS_ON_NODE:-1}))
                fi
                if [ "$megabytes" -eq 0 ]; then
                  read -r _ kilobytes _ </proc/meminfo
                  megabytes=$((kilobytes / 1024 * cores / $(getconf _NPROCESSORS_ONLN)))
                fi
                exec %s -XX:ActiveProcessorCount="$cores" -Xmx$((megabytes * 3 / 4))m \\
                  -Djava.io.tmpdir="${TMPDIR:-/tmp}" %s \\
                  -cp %s \\
                  voterlab.cli.Main %s
                """.formatted(
                        exports,
                        quoted(System.getProperty("java.home") + "/bin/java"),
                        flags,
                        quoted(System.getProperty("java.class.path")),
                        arguments);
    }

    /** One word for the shell, whatever is in it. */
    static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
