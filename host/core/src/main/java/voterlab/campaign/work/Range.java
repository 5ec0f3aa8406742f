package voterlab.campaign.work;

/** The runs from {@code first} up to {@code end}. */
public record Range(int first, int end) {
    public int size() {
        return end - first;
    }
}
