package voterlab.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhiloxTest {
    /** The known answers that come with Random123: counter, key, output. */
    @ParameterizedTest
    @CsvSource({
        "0 0 0 0 0 0, 6627e8d5e169c58dbc57ac4c9b00dbd8",
        "ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff, 408f276d41c83b0ea20bc7c66d5451fd",
        "243f6a88 85a308d3 13198a2e 03707344 a4093822 299f31d0, d16cfe0994fdcceb5001e42024126ea1"
    })
    void givesTheKnownAnswers(String input, String output) {
        int[] w = Arrays.stream(input.split(" ", -1))
                .mapToInt(word -> Integer.parseUnsignedInt(word, 16))
                .toArray();
        long first = Philox.bits(w[4], w[5], w[0], w[1], w[2], w[3], 0);
        long second = Philox.bits(w[4], w[5], w[0], w[1], w[2], w[3], 1);
        assertThat(String.format("%016x%016x", first, second)).isEqualTo(output);
    }
}
