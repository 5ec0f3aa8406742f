package voterlab.campaign.work;

import java.util.Collection;

/** The runs from {@code first} up to {@code end}. */
public record Range(int first, int end) {
    public int size() {
        return end - first;
    }

    public static int total(Collection<Range> ranges) {
        return ranges.stream().mapToInt(Range::size).sum();
    }
}
