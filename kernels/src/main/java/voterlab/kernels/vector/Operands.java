package voterlab.kernels.vector;

/** The arrays of the kernels, under the names of their parameters. */
@SuppressWarnings("ArrayRecordComponent") // Shared on purpose, and never compared.
public record Operands(
        int[] job,
        int[] offsets,
        int[] neighbours,
        int[] rule,
        int[] state,
        long[] bits,
        long[] streams,
        int[] ledger,
        int[] scratch,
        long[] marks) {}
