package voterlab.graph.formats.tables;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.formats.Csv;
import voterlab.graph.network.GraphCollector;
import voterlab.graph.network.StructureBuilder;
import voterlab.input.Heading;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** Reads a hypergraph from a table with a hyperedge in each row, or with the two columns hyperedge and node. */
final class HyperedgeList {
    private static final Pattern BRACKETS = Pattern.compile("[\\[({].*|.*[\\])}]");
    private static final Pattern MEMBER = Pattern.compile("(node|member|vertex|author|v|x)s?(id)?\\d*");
    private static final Pattern FRACTION = Pattern.compile("\\d+\\.\\d*[1-9]\\d*");
    private static final Pattern MISSING = Pattern.compile("|NA|NaN|nan|#?N/A|n/a|NULL");

    private HyperedgeList() {}

    static void read(TextTable table, GraphCollector sink) throws IOException {
        StructureBuilder hyperedges = new StructureBuilder(StructureBuilder.Kind.HYPEREDGES, 0);
        sink.collectInto(hyperedges);
        Optional<Heading> incidences = Heading.named(
                        table.sample(),
                        List.of("(hyper)?edge(id)?", "group(id)?"),
                        List.of("(node|member|vertex)(id)?"))
                .filter(_ -> !Boolean.FALSE.equals(table.options().header()));
        int top = incidences.map(Heading::rows).orElseGet(() -> top(table));
        if (top > 0 && !table.file().isGrid()) {
            Row header = table.sample().get(top - 1);
            sink.note("skipped line " + header.line() + ", " + header.quoted(" ") + ", as a header");
        }
        Row names = top == 0 ? new Row(0, List.of()) : table.names(top);
        Map<String, IntArrayList> byName = new LinkedHashMap<>();
        try (Rows rows = table.rows()) {
            for (rows.onComment(rows::requireNoSheetError).skip(top); rows.advance(); ) {
                if (incidences.isPresent()) {
                    rows.require(!rows.isEmpty(incidences.get().second()), "the node is missing.");
                    int node = sink.node(rows.field(incidences.get().second()));
                    byName.computeIfAbsent(rows.field(incidences.get().first()), _ -> new IntArrayList())
                            .add(node);
                } else if (!rows.row().fields().equals(names.fields())) {
                    int[] members =
                            members(rows, names, table).mapToInt(sink::node).toArray();
                    Stream.of(members).filter(some -> some.length > 0).forEach(hyperedges::add);
                }
            }
        }
        // A row without a hyperedge declares its node.
        byName.remove("");
        byName.values().forEach(members -> hyperedges.add(members.toArray()));
    }

    /** The rows above the hyperedges. A header has a name such as node1, or pandas' numbers after an empty cell. */
    private static int top(TextTable table) {
        List<Row> sample = table.sample();
        Boolean given = table.options().header();
        int named = IntStream.range(0, Math.min(Heading.MAX_ROWS, sample.size()))
                .filter(row -> isHeader(sample.get(row), table.below(row + 1)))
                .findFirst()
                .orElse(-1);
        if (given != null || named >= 0) {
            return Boolean.FALSE.equals(given) ? 0 : Math.max(1, named + 1);
        }
        List<Row> rest = table.below(sample.size() / 2);
        Predicate<String> isWord =
                field -> field.matches(".*\\p{L}.*") && !MISSING.matcher(field).matches();
        boolean isUnlike = sample.size() > 2
                && sample.getFirst().any(isWord)
                && (rest.stream().noneMatch(row -> row.any(isWord))
                        || (sample.getFirst().size() == 1
                                && sample.getFirst().get(0).contains(" ")));
        table.require(
                !isUnlike,
                sample.getFirst().line(),
                sample.getFirst().quoted(" ") + " is unlike the hyperedges below it. Start a title with #."
                        + EdgeHeading.HEADER_REMEDY);
        return 0;
    }

    private static boolean isHeader(Row row, List<Row> rest) {
        Predicate<String> isName = field -> MEMBER.matcher(Heading.plain(field)).matches()
                && rest.stream()
                        .noneMatch(other -> other.any(label -> Heading.plain(label)
                                        .replaceAll("\\d", "")
                                        .equals(Heading.plain(field).replaceAll("\\d", ""))
                                && !other.equals(row)));
        return row.any(isName)
                || (row.get(0).isEmpty() && row.get(1).equals("0") && row.get(2).equals("1"));
    }

    /** Under a header that names the members' columns, the others are left out. One cell may hold them all, as a list. */
    private static Stream<String> members(Rows rows, Row names, TextTable table) {
        boolean isNamed = names.any(name -> MEMBER.matcher(Heading.plain(name)).matches());
        IntPredicate hasMember = column -> column >= names.size()
                || (isNamed
                        ? MEMBER.matcher(Heading.plain(names.get(column))).matches()
                        : !names.get(column).isEmpty());
        List<String> cells = IntStream.range(0, rows.size())
                .filter(hasMember)
                .mapToObj(rows::field)
                .toList();
        rows.require(
                cells.stream().noneMatch(cell -> FRACTION.matcher(cell).matches()),
                "a fraction stands among the members, and may be a weight. Remove it, or head the members' columns node1, node2 and so on.");
        boolean isList = !cells.isEmpty()
                && ((BRACKETS.matcher(cells.getFirst()).matches()
                                && BRACKETS.matcher(cells.getLast()).matches())
                        || (cells.size() == 1 && (isNamed || cells.getFirst().matches("\\d+([,;/ ] *\\d+)+"))));
        Stream<String> labels = isList
                ? Stream.of(String.join(",", cells).split("[\\[\\](){},;/]|(?<=\\d) +(?=\\d)", -1))
                        .map(label -> label.strip().replaceAll("^['\"]|['\"]$", ""))
                : cells.stream().map(label -> Csv.unguarded(table.file(), label));
        return labels.filter(label -> !MISSING.matcher(label).matches());
    }
}
