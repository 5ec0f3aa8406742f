package voterlab.campaign;

/** The runs from {@code first} up to {@code end}. */
record Range(int first, int end) {
    int size() {
        return end - first;
    }
}
