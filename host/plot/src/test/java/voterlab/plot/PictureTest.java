package voterlab.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import voterlab.input.InputException;
import voterlab.input.Json;

class PictureTest {
    private static final int BLUE = 0xFF0072B2;

    @TempDir
    Path folder;

    private static Picture picture(String panel) {
        return new Picture(Json.parse("[" + panel.replace('\'', '"') + "]"), 1);
    }

    /** The mean column and row of the pixels that have the palette's first colour. */
    private static double[] centreOfBlue(String panel) throws IOException {
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(picture(panel).png()));
        int width = image.getWidth();
        int[] blue = IntStream.range(0, width * image.getHeight())
                .filter(i -> image.getRGB(i % width, i / width) == BLUE)
                .toArray();
        return new double[] {
            Arrays.stream(blue).map(i -> i % width).average().orElseThrow(),
            Arrays.stream(blue).map(i -> i / width).average().orElseThrow()
        };
    }

    private static double[] place(String axes, double x, double y) throws IOException {
        return centreOfBlue("{" + axes + ", 'layers': [{'kind': 'points', 'x': [" + x + "], 'y': [" + y + "]}]}");
    }

    @Test
    void aBandThatDoublesBackIsStillFilled() throws IOException {
        String loop = "{'layers': [{'kind': 'line', 'x': [0, 1, 1, 0], 'y': [0, 0, 0, 0], 'error': [1, 1, 1, 1]}]}";
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(picture(loop).png()));

        int pixel = image.getRGB(image.getWidth() / 2, image.getHeight() / 3);

        assertThat(pixel & 0xFF).as("more blue than red").isGreaterThan(((pixel >> 16) & 0xFF) + 20);
    }

    @Test
    void equalRatiosAreEqualStepsOnLogarithmicAxes() throws IOException {
        String axes = "'log_x': true, 'log_y': true, 'x_range': [1, 1e4], 'y_range': [1, 1e4]";
        double[] low = place(axes, 10, 10);
        double[] middle = place(axes, 100, 100);
        double[] high = place(axes, 1000, 1000);
        assertThat(middle[0] - low[0]).isGreaterThan(100).isCloseTo(high[0] - middle[0], within(1.0));
        assertThat(low[1] - middle[1]).isGreaterThan(100).isCloseTo(middle[1] - high[1], within(1.0));
    }

    @Test
    void aTernaryDiagramIsAnEquilateralTriangleWithTheThirdShareOnTop() throws IOException {
        String axes = "'corners': ['a', 'b', 'c']";
        double[] left = place(axes, 1, 0);
        double[] right = place(axes, 0, 1);
        double[] top = place(axes, 0, 0);
        assertThat(top[0]).isCloseTo((left[0] + right[0]) / 2, within(1.0));
        assertThat((left[1] - top[1]) / (right[0] - left[0])).isCloseTo(Math.sqrt(3) / 2, within(0.02));
    }

    @Test
    void markupInALabelStaysText() throws Exception {
        Path file = folder.resolve("odd.svg");
        picture("{'title': '</svg><script>&', 'layers': [{'kind': 'line', 'x': [0, 1], 'y': [0, 1], 'label': '<b>'}]}")
                .save(Picture.file(file));
        assertThat(file).content().doesNotContain("DOCTYPE");
        Document svg =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("path").getLength()).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | -1.05 | 1.05 | −1 −0.5 0 0.5 1
            false | 0     | 2e6  | 0 5×10⁵ 10⁶ 1.5×10⁶ 2×10⁶
            true  | 0.04  | 0.6  | 0.05 0.1 0.2 0.5
            true  | 1e-4  | 1    | 10⁻⁴ 10⁻³ 10⁻² 10⁻¹ 10⁰
            true  | 1     | 1e30 | 10⁰ 10⁵ 10¹⁰ 10¹⁵ 10²⁰ 10²⁵ 10³⁰
            """)
    void ticksAreRound(boolean log, double low, double high, String ticks) {
        Scale scale = new Scale("", log, low, high);
        assertThat(Arrays.stream(scale.ticks()).mapToObj(scale::text)).containsExactly(ticks.split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[], 'y': []", "[1], 'y': [null]", "[0, 1], 'y': [0, -1]", "[1, 1], 'y': [1e-300, 1e300]"})
    void valuesWithNoPlaceStillGiveAPicture(String data) {
        assertThat(picture("{'log_y': true, 'layers': [{'kind': 'line', 'x': " + data + "}]}")
                        .png())
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'layers': [{'kind': 'line', 'x': [1, 2], 'y': [1]}]}                | `x` has 2 values, but `y` has 1
            {'layers': [{'kind': 'line', 'x': [1], 'y': ['a']}]}                 | Each of `y` must be a number
            {'layers': [{'kind': 'line', 'x': [1], 'y': [1], 'style': 'wavy'}]}  | `style` must be one of solid
            {'layers': [{'kind': 'line', 'x': [1], 'y': [1], 'color': 'mauve'}]} | `color` must be
            {'log_y': true, 'y_range': [0, 1]}                                   | `y_range` must be two rising numbers above 0
            """)
    void mistakesAreNamed(String panel, String message) {
        assertThatThrownBy(() -> picture(panel))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
