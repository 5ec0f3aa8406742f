package voterlab.graph.formats.tables;

import static voterlab.input.TextFile.quote;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.graph.network.Structure;
import voterlab.graph.network.StructureBuilder;
import voterlab.input.Dates;
import voterlab.input.Heading;
import voterlab.input.Numbers;
import voterlab.input.Rows;
import voterlab.input.Rows.Row;

/** The column of an edge list that has each row's layer or time. */
record TagColumn(ReadOptions.Tag tag, int place) {
    /** The number of the column, or -1 if none was asked for. */
    static int find(TextTable table) {
        ReadOptions.Tag tag = table.options().tag();
        if (tag == null) {
            return -1;
        }
        Stream<Row> headers = Stream.concat(
                IntStream.rangeClosed(
                                1, Math.min(Heading.MAX_ROWS, table.sample().size()))
                        .mapToObj(table::names),
                Stream.of(table.names(0)));
        int place = headers.mapToInt(names -> EndNames.column(names, tag.column()))
                .filter(found -> found >= 0)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        table.require(
                place < AdjacencyMatrix.width(table.sample()),
                "it has no column " + quote(tag.column()) + " for `" + tag.option()
                        + "`. Give a name from its header, or a number from 1. The first row is "
                        + table.sample().getFirst().quoted(",") + ".");
        return place;
    }

    StructureBuilder builder() {
        return new StructureBuilder(
                tag.isTime() ? StructureBuilder.Kind.CONTACTS : StructureBuilder.Kind.LAYERS, tag.period());
    }

    Structure.Row row(Rows rows, int[] ends, double weight, GraphCollector sink) {
        rows.require(
                !rows.isEmpty(place), "column " + (place + 1) + " is empty, which has the `" + tag.option() + "`.");
        if (!tag.isTime()) {
            if (rows.whole(place) == Numbers.NOT_WHOLE
                    && EdgeList.NO_LABEL.matcher(rows.field(place)).matches()) {
                sink.warn("took " + quote(rows.field(place))
                        + " for a layer, though it may mark a sum or a missing value");
            }
            long whole =
                    rows.whole(place) != Numbers.NOT_WHOLE ? rows.whole(place) : Numbers.asWhole(rows.field(place));
            return new Structure.Row(
                    ends, whole == Numbers.NOT_WHOLE ? rows.field(place) : Long.toString(whole), 0, weight);
        }
        boolean isDate = rows.whole(place) == Numbers.NOT_WHOLE && Dates.mayBe(rows.field(place));
        sink.note("took the times from column " + (place + 1) + (isDate ? ", in seconds" : ""));
        double time = isDate ? rows.parsed(() -> Dates.seconds(rows.field(place))) : rows.real(place, "the time");
        rows.require(Double.isFinite(time), "the time must be finite.");
        return new Structure.Row(ends, "", time + 0.0, weight);
    }
}
