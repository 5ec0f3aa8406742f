package voterlab.campaign.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import voterlab.graph.GraphSpec;
import voterlab.model.Experiment;

class GroupingHintTest {
    private static Experiment.Builder on(String graph) {
        return Experiment.builder(GraphSpec.parse(graph), 1).runs(512);
    }

    @Test
    void onlyALongJobThatGroupsWouldHelpGetsIt() {
        Experiment plain = on("er:n=100,k=4").build();
        assertThat(GroupingHint.of(plain, 512, 4, 0.3))
                .hasValueSatisfying(hint -> assertThat(hint).contains("`grouped`"));
        assertThat(GroupingHint.of(plain, 512, 4, 0.5)).isEmpty();
        assertThat(GroupingHint.of(plain, 512, 1, 0)).isEmpty();
        assertThat(GroupingHint.of(plain, 511, 4, 0.3)).isEmpty();
        assertThat(List.of(
                        on("complete:n=100"),
                        on("er:n=100,k=4").grouped(true),
                        on("er:n=100,k=4").rewire(0.1),
                        on("er:n=100,k=4").runsPerGraph(1)))
                .allSatisfy(other ->
                        assertThat(GroupingHint.of(other.build(), 512, 4, 0.3)).isEmpty());
    }
}
