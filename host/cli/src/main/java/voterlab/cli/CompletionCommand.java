package voterlab.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print a script for bash or zsh that completes commands and flags.",
        footer = "%nExample:%n  eval \"$(voterlab completion)\"")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        System.out.println(AutoComplete.bash("voterlab", spec.root().commandLine()));
    }
}
