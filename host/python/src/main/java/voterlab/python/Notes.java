package voterlab.python;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import voterlab.progress.Monitor;

/** A script that loops over parameters should hear each note once. */
final class Notes {
    private final Set<String> shown = ConcurrentHashMap.newKeySet();

    Monitor once(Monitor console) {
        return new Monitor() {
            @Override
            public void note(String message) {
                if (shown.add(message)) {
                    console.note(message);
                }
            }

            @Override
            public void progress(double share) {
                console.progress(share);
            }
        };
    }
}
