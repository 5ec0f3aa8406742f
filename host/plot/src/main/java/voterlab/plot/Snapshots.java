package voterlab.plot;

import static voterlab.input.InputException.unless;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Numbers;
import voterlab.input.OutputFile;
import voterlab.input.Recipe;
import voterlab.model.Experiment;
import voterlab.results.Result;
import voterlab.results.RunStates;

/** The opinion of every node in one run at some times: a panel for each, or for a ring one picture with time running down. */
public final class Snapshots implements Canvas {
    private static final int SIDE = 240;
    private static final int COLUMNS = 4;
    private static final int GAP = 12;
    private static final int LINE = 20;
    private static final int USUAL_PANELS = 8;
    private static final int MAX_PANELS = 100;
    private static final int MAX_LEGEND = 12;
    private static final int KEY_WIDTH = 82;

    /** For a ring: the room for the times, and how many of them are written. */
    private static final int AXIS = 70;

    private static final int TICKS = 5;

    private final Experiment experiment;
    private final RunStates stored;
    private final String family;
    private final List<Integer> samples;
    private final Map<Integer, short[]> states;
    private final int columns;
    private final boolean isRing;
    private final boolean isEnd;
    private final boolean isFilm;

    /** Of a film, the place of the sample that it draws. */
    private int frame;

    private @Nullable NetworkDrawing network;

    /** Of a panel. */
    private final int side;

    /** Without times it chooses some. Where links move, or only final states were kept, it shows the end. A film has one panel at a time. */
    public Snapshots(Result result, int run, double[] times, boolean isFilm) {
        this.isFilm = isFilm;
        stored = new RunStates(result, run);
        experiment = stored.experiment();
        boolean moves = experiment.model().movesLinks();
        unless(
                !moves || times.length == 0,
                "Where links move, only the last graph is kept, so only the end can be drawn. Leave out `times`.");
        isEnd = moves || (times.length == 0 && !experiment.states() && experiment.finalStates());
        unless(!isFilm || !isEnd, "An animation needs `states`, and a graph whose links stay as they are.");
        String word = experiment.graph().recipe().map(Recipe::word).orElse("");
        family = moves || ((isEnd || isFilm) && word.equals("ring")) ? "" : word;
        isRing = family.equals("ring");
        side = isEnd ? 2 * SIDE : SIDE;
        int all = experiment.samples();
        int shown = isEnd ? 1 : Math.min(all, isRing || isFilm ? 4 * SIDE : USUAL_PANELS);
        int gaps = Math.max(1, shown - 1);
        IntStream evenly = IntStream.range(0, shown).map(i -> (int) Math.round(i * (all - 1.0) / gaps));
        IntStream chosen = times.length > 0 ? Arrays.stream(times).mapToInt(stored::sample) : evenly;
        samples = chosen.boxed().toList();
        unless(isRing || isFilm || samples.size() <= MAX_PANELS, "A picture takes up to " + MAX_PANELS + " `times`.");
        states = isEnd ? Map.of(0, stored.last()) : stored.at(Set.copyOf(samples));
        states.values().forEach(stored::shown);
        columns = Math.ceilDiv(panels(), Math.ceilDiv(panels(), COLUMNS));
    }

    private int panels() {
        return isFilm ? 1 : samples.size();
    }

    public static boolean isFilm(Path path) {
        return Picture.format(path).equals("gif");
    }

    public void save(Path path) {
        if (isFilm) {
            Animation.save(samples.size(), this::atFrame, new OutputFile(path, true));
            return;
        }
        boolean isImage = List.of("png", "svg").contains(Picture.format(path));
        unless(isImage, "The name of this picture must end in .png, .svg or .gif, unlike " + path + ".");
        save(Picture.file(path));
    }

    private Canvas atFrame(int place) {
        frame = place;
        return this;
    }

    /** As PNG in Base64, and its width in points. */
    public List<Object> inline() {
        return List.of(Base64.getEncoder().encodeToString(png()), width());
    }

    private int width() {
        return isRing ? AXIS + 3 * SIDE + GAP : columns * (side + GAP) + GAP;
    }

    private int legendTop() {
        return isRing ? GAP + 2 * SIDE + LINE + GAP : Math.ceilDiv(panels(), columns) * (LINE + side + GAP);
    }

    private int keys() {
        return experiment.opinions() <= MAX_LEGEND ? experiment.opinions() : 0;
    }

    private int keysPerLine() {
        return (width() - GAP) / KEY_WIDTH;
    }

    @Override
    public Dimension size() {
        return new Dimension(width(), legendTop() + Math.ceilDiv(keys(), keysPerLine()) * LINE + GAP / 2);
    }

    @Override
    public void draw(Graphics2D graphics) {
        graphics.setFont(Fonts.SMALL);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        if (isRing) {
            drawRing(graphics);
        } else {
            drawPanels(graphics);
        }
        for (int opinion = 0; opinion < keys(); opinion++) {
            int x = GAP + opinion % keysPerLine() * KEY_WIDTH;
            int y = legendTop() + opinion / keysPerLine() * LINE;
            graphics.setPaint(Style.ofOpinion(opinion));
            graphics.fillRect(x, y + 2, 10, 10);
            write(graphics, "opinion " + opinion, x + 14, y + 11, 0);
        }
    }

    /** {@code before} is the share of the text that lies left of x. */
    private static void write(Graphics2D graphics, String text, double x, double y, double before) {
        graphics.setPaint(Color.BLACK);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.drawString(
                text, (float) (x - before * graphics.getFontMetrics().stringWidth(text)), (float) y);
    }

    private short[] state(int place) {
        return Objects.requireNonNull(states.get(samples.get(place)));
    }

    private String time(int place) {
        return isEnd ? "at the end" : "t = " + Numbers.show(experiment.times()[samples.get(place)], 4);
    }

    private void drawRing(Graphics2D graphics) {
        Rectangle2D area = new Rectangle2D.Double(AXIS, GAP, 3 * SIDE, 2 * SIDE);
        int rows = samples.size();
        int nodes = experiment.graph().nodes();
        LatticeDrawing.draw(graphics, area, rows, nodes, (row, node) -> state(row)[node]);
        IntStream.rangeClosed(0, TICKS)
                .map(tick -> tick * (rows - 1) / TICKS)
                .distinct()
                .forEach(row ->
                        write(graphics, time(row), AXIS - 4, GAP + (row + 0.5) * area.getHeight() / rows + 4, 1));
        write(graphics, "node 0", AXIS, area.getMaxY() + LINE - 6, 0);
        write(graphics, "node " + (nodes - 1), area.getMaxX(), area.getMaxY() + LINE - 6, 1);
    }

    private void drawPanels(Graphics2D graphics) {
        int nodes = experiment.graph().nodes();
        boolean isCubic = family.equals("cubic");
        int length = (int) Math.round(isCubic ? Math.cbrt(nodes) : Math.sqrt(nodes));
        if (network == null && !isCubic && !family.equals("lattice")) {
            network = new NetworkDrawing(isEnd ? stored.finalNetwork() : stored.graph());
        }
        for (int place = 0; place < panels(); place++) {
            int top = place / columns * (LINE + side + GAP) + LINE;
            Rectangle2D area = new Rectangle2D.Double(GAP + place % columns * (side + GAP), top, side, side);
            short[] opinions = state(frame + place);
            if (network != null) {
                network.draw(graphics, area, opinions);
            } else {
                LatticeDrawing.draw(graphics, area, length, length, (row, column) -> opinions[row * length + column]);
            }
            write(graphics, time(frame + place) + (isCubic ? ", first layer" : ""), area.getCenterX(), top - 5, 0.5);
        }
    }
}
