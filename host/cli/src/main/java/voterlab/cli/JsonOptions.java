package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import voterlab.input.InputException;
import voterlab.input.Json;

/** Options whose values go to the core as JSON. The key time_limit is the option --time-limit. */
class JsonOptions {
    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    /** A boolean takes no value, and a Boolean takes true or false. */
    final void option(String key, String label, Class<?> type, String help) {
        OptionSpec.Builder option = OptionSpec.builder(InputException.withOptions("`" + key + "`"));
        if (type != boolean.class) {
            option.arity("1");
        }
        options.put(key, option.paramLabel(label).type(type).description(help).build());
    }

    final void flag(String key, String help) {
        option(key, "", boolean.class, help);
    }

    @Spec
    final void addTo(CommandSpec command) {
        options.values().forEach(command::addOption);
    }

    /** An option that was not given is null. */
    ObjectNode json() {
        ObjectNode json = Json.object();
        options.forEach((key, option) -> json.set(key, Json.tree(option.getValue())));
        return json;
    }

    /** Where runs are made. */
    static class Engine extends JsonOptions {
        Engine() {
            option("engine", "E", String.class, "auto (default), cpu, tornado, events or reference.");
            option("device", "ID", String.class, Main.DEVICE_HELP);
            option("threads", "N", Integer.class, "Default: all cores.");
        }
    }

    /** Those of a process that works on a campaign. */
    static final class Work extends Engine {
        Work() {
            option("shard", "I/N", String.class, "Make only the I-th of N shares of the runs, for 'voterlab merge'.");
            option("checkpoint", "SECONDS", Double.class, "How often a long batch saves its state. Default: 60.");
        }
    }

    /** Those that send a campaign to a cluster. */
    static final class Slurm extends JsonOptions {
        Slurm() {
            option("executor", "X", String.class, "local (default), or slurm to submit a job array and a merge.");
            option("tasks", "N", Integer.class, "For slurm: the tasks of the array. Default: 16.");
            option("partition", "NAME", String.class, "For slurm.");
            option("time_limit", "TIME", String.class, "For slurm: of each task, as in 2-00:00:00.");
            option("cpus_per_task", "N", Integer.class, "For slurm.");
            option("gpus_per_task", "N", String.class, "For slurm: a number, or type:number.");
            option("memory", "SIZE", String.class, "For slurm: of each task, as in 4G.");
            String help = "One more option for sbatch, as in --sbatch=--account=lab. Can be repeated.";
            option("sbatch", "FLAG", String[].class, help);
        }
    }

    /** Those of forward flux sampling. */
    static final class RareEvent extends JsonOptions {
        RareEvent() {
            option("opinions", "M", Integer.class, "How many coexist. Default: 2.");
            option("repeats", "R", Integer.class, "Independent estimates, from which the error comes. Default: 40.");
            String help = "The trials that should reach each level in a repeat. Default: by the number of levels.";
            option("successes", "N", Integer.class, help);
            option("seed", "S", Long.class, "Default: a fresh one, which is printed.");
            option("threads", "N", Integer.class, "Default: all cores.");
        }
    }
}
