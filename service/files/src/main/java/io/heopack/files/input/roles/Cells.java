package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One row of a table, read by the roles of its columns. */
record Cells(Table table, Line row, Numbers numbers) {
    private static final List<Role> NUMERIC = List.of(
            Role.SIZE,
            Role.CAPACITY,
            Role.QUANTITY,
            Role.COST,
            Role.STOCK,
            Role.PENALTY,
            Role.KERF,
            Role.MOVE_COST,
            Role.SETUP,
            Role.RESOURCE);

    /** All numbers of a table have one decimal mark. */
    static Numbers numbersOf(Table table) {
        return table.numbers(NUMERIC.stream()
                .flatMap(role -> table.all(role).stream()
                        .flatMap(Column::texts)
                        .map(text -> role == Role.COST ? Prices.amountIn(text) : text)));
    }

    String text(Role role) {
        return table.get(role).text(row);
    }

    /** The words of a cell, which semicolons, commas or bars separate. */
    List<String> words(Role role) {
        Stream<String> parts = Stream.of(StringUtils.split(text(role), ";,|"));
        return parts.map(String::strip).filter(word -> !word.isEmpty()).toList();
    }

    /** The size or the capacity, in the unit of its cell, its row or its heading. */
    Amount size(Role role) {
        String unit = text(Role.UNIT);
        boolean countsPieces =
                unit.isEmpty() || Vocabulary.is(Meaning.QUANTITY, unit) || unit.matches("(?i)ea|each|pc");
        Column column = table.get(role);
        // Beside a column of quantities, a remark in brackets cannot be one.
        String text = table.has(Role.QUANTITY) && text(role).endsWith(")")
                ? text(role).replaceFirst("(?<=.) *\\([^()]*\\)$", "")
                : text(role);
        return numbers.amount(new Cell(text, row.number), role.label)
                .orIn(countsPieces ? "" : unit)
                .orIn(column.heading.unit());
    }

    /** An empty cell is 0. */
    Amount amountIn(Column column, String what) {
        return column.text(row).isEmpty()
                ? Amount.ZERO
                : numbers.amount(column.cell(row), what).orIn(column.heading.unit());
    }

    Map<String, Amount> resources() {
        return table.resources.entrySet().stream()
                .filter(each -> !each.getValue().text(row).isEmpty())
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, each -> amountIn(each.getValue(), each.getKey())));
    }

    long count(Role role) {
        return numbers.whole(table.get(role).cell(row), role.label);
    }

    /** This and the next two are null for an empty cell. */
    @Nullable
    Long limit(Role role) {
        return text(role).isEmpty() ? null : count(role);
    }

    @Nullable
    Integer smallLimit(Role role) {
        return text(role).isEmpty() ? null : (int) Math.min(Integer.MAX_VALUE, count(role));
    }

    @Nullable
    BigDecimal optionalCost(Role role) {
        return text(role).isEmpty() ? null : cost(role);
    }

    BigDecimal cost(Role role) {
        return Numbers.decimalOf(numbers.amount(new Cell(Prices.amountIn(text(role)), row.number), role.label));
    }
}
