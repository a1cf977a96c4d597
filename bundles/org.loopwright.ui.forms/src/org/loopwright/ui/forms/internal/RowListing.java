package org.loopwright.ui.forms.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.command.AddCommand;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.base.Names;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Row;
import org.loopwright.ui.editors.OpenLoop;

/** One table of a block. Properties is narrow, so a row shows a summary, and its cells are fields when it is selected. */
final class RowListing implements Listing<Row> {
    private static final int LONGEST_SUMMARY = 36;

    private final OpenLoop loop;
    private final Values values;
    private final ConfiguredBlock block;
    private final Table table;
    private final Supplier<List<String>> vocabulary;
    private String subject = "";
    private Supplier<List<String>> offered = List::of;
    private Function<Row, String> summary = RowListing::given;

    RowListing(OpenLoop loop, ConfiguredBlock block, Table table, Supplier<List<String>> vocabulary) {
        this.loop = loop;
        values = new Values(loop);
        this.block = block;
        this.table = table;
        this.vocabulary = vocabulary;
    }

    /**
     * For a table whose rows must stand for one of these names.
     *
     * @param cell takes one that a row cannot have as its own name, such as {@code feed.flow}
     */
    void nameFrom(String cell, Supplier<List<String>> names) {
        subject = cell;
        offered = names;
    }

    void summarise(Function<Row, String> words) {
        summary = words;
    }

    /** As many of the cells as there is room for. */
    private static String given(Row row) {
        String all = row.getCells().stream()
                .map(cell -> cell.getName() + " " + cell.getValue())
                .collect(Collectors.joining(", "));
        int cut = all.lastIndexOf(", ", LONGEST_SUMMARY);
        return all.length() <= LONGEST_SUMMARY || cut < 0 ? all : all.substring(0, cut) + ", \u2026";
    }

    @Override
    public String title() {
        String name = table.name();
        return name.isEmpty()
                ? "Rows"
                : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + (name.endsWith("s") ? "" : "s");
    }

    @Override
    public String help() {
        return table.help();
    }

    @Override
    public List<String> columns() {
        return List.of("Name", "Summary");
    }

    @Override
    public List<Row> rows() {
        return block.getRows().stream()
                .filter(row -> row.getTable().equals(table.name()))
                .toList();
    }

    @Override
    public List<Property> cells(Row row) {
        return List.of(
                values.name(row, table.help()).completing(offered),
                Property.fact(row, "summary", summary.apply(row), summary.apply(row)));
    }

    @Override
    public List<Property> details(Row row) {
        List<Property> fields = new ArrayList<>();
        for (Parameter column : table.columns()) {
            fields.add(values.setting(row, column)
                    .completing(column.kind() == Parameter.Kind.TEXT ? this::words : List::of));
        }
        fields.addAll(
                values.others(row, table.columns().stream().map(Parameter::name).toList()));
        return fields;
    }

    /** A cell may also name a row of another table, as a transition does a state. */
    private List<String> words() {
        Stream<String> others = block.getRows().stream()
                .filter(row -> !row.getTable().equals(table.name()))
                .map(Row::getName);
        return Stream.concat(vocabulary.get().stream(), others).distinct().toList();
    }

    @Override
    public List<String> candidates() {
        List<String> taken = rows().stream()
                .map(row -> Values.text(row, subject).isEmpty() ? row.getName() : Values.text(row, subject))
                .toList();
        return offered.get().stream().filter(name -> !taken.contains(name)).toList();
    }

    @Override
    public Command add(String name) {
        Row row = LoopFactory.eINSTANCE.createRow();
        row.setTable(table.name());
        row.setName(name.isEmpty() ? Values.freeName(table.name(), List.copyOf(block.getRows())) : name);
        if (!Names.isIdentifier(row.getName()) && !subject.isEmpty()) {
            String plain = name.replaceAll("[^\\p{L}\\p{N}_]+", "_").replaceFirst("_$", "");
            boolean free =
                    block.getRows().stream().noneMatch(other -> other.getName().equals(plain));
            row.setName(free ? plain : Values.freeName(plain + "_", List.copyOf(block.getRows())));
            row.getCells().add(Values.newSetting(subject, name));
        }
        List<Row> own = rows();
        int place = own.isEmpty() ? block.getRows().size() : block.getRows().indexOf(own.get(own.size() - 1)) + 1;
        return new AddCommand(loop.domain(), block, Literals.CONFIGURED_BLOCK__ROWS, row, place);
    }
}
