package voterlab.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import voterlab.input.ScratchFolders;
import voterlab.python.Server;

/** What the launcher runs to make the JVM's start-up cache: the paths that users take most. It is not for users, and may change. */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand implements Callable<Integer> {
    private static final List<String> JOBS = List.of(
            "--graph er:n=300,k=4 --q 0.8 --times 0:10:11",
            "--graph er:n=3000,k=8 --q 0.8 --times 0:10:11 --runs 1024 --grouped",
            "--graph ba:n=100,k=4 --q 2 --opinions 3 --t-max 5 --runs 512 --grouped --noise 0.01 --zealots counts:1,1",
            "--graph ba:n=30,k=4 --q 1 --runs 20 --threads 1 --seed 1",
            "--graph rr:n=100,k=4 --q 0.8 --times 0:5:6 --update sync",
            "--graph complete:n=20 --q 1,2 --opinions 2,3");

    @Override
    public Integer call() {
        int failures = 0;
        for (String job : JOBS) {
            Stream<String> words = Stream.of(("simulate " + job + " --out").split(" ", -1));
            failures += Main.commandLine("simulate")
                    .execute(
                            Stream.concat(words, Stream.of(ScratchFolders.next().toString()))
                                    .toArray(String[]::new));
        }
        Main.commandLine("serve").parseArgs("serve");
        Server.rehearse();
        return failures;
    }
}
