package voterlab.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Draws rows of opinions as a grid of coloured cells. */
final class LatticeDrawing {
    /** More than so many to a point could not be told apart, so only some are drawn. */
    private static final int PER_POINT = 2;

    private LatticeDrawing() {}

    /** {@code opinion} takes a row and a column. */
    static void draw(Graphics2D graphics, Rectangle2D area, int rows, int columns, IntBinaryOperator opinion) {
        int down = Math.min(rows, PER_POINT * (int) area.getHeight());
        int across = Math.min(columns, PER_POINT * (int) area.getWidth());
        double width = area.getWidth() / across;
        double height = area.getHeight() / down;
        Map<Integer, Path2D> shapes = new TreeMap<>();
        for (int y = 0; y < down; y++) {
            int row = (int) ((long) y * rows / down);
            int[] line = IntStream.range(0, across)
                    .map(x -> opinion.applyAsInt(row, (int) ((long) x * columns / across)))
                    .toArray();
            for (int first = 0, end = 1; first < across; end++) {
                if (end == across || line[end] != line[first]) {
                    Rectangle2D stretch = new Rectangle2D.Double(
                            area.getX() + first * width, area.getY() + y * height, (end - first) * width, height);
                    shapes.computeIfAbsent(line[first], _ -> new Path2D.Double())
                            .append(stretch, false);
                    first = end;
                }
            }
        }
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        shapes.forEach((held, shape) -> {
            graphics.setPaint(Style.ofOpinion(held));
            graphics.fill(shape);
        });
    }
}
