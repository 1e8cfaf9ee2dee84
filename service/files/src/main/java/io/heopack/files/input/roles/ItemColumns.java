package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.Comparator;
import java.util.stream.Stream;

/** Decides which column of a table of items is what. Where two readings could give different plans, it asks. */
final class ItemColumns {
    private final Table table;
    private final JobHints around;

    private ItemColumns(Table table, JobHints around) {
        this.table = table;
        this.around = around;
    }

    /** Gives the roles that flags and headings settle. */
    static void assign(Table table, JobHints around) {
        table.ignore(table.source.options.named(Role.NONE));
        table.assignNamed(Role.SIZE, Role.QUANTITY, Role.ID, Role.GROUP, Role.SWITCH, Role.PENALTY);
        table.assignNamed(Role.CURRENT, Role.ALLOWED, Role.FAMILY, Role.TOGETHER, Role.SETUP, Role.APART);
        around.resources().forEach(name -> table.assignResource(name, table.named(name, FlagNames.LIMIT)));
        ItemColumns columns = new ItemColumns(table, around);
        columns.assignSideRules();
        columns.assignByMeaning();
        table.assignNamed(Role.KEPT);
    }

    /** Whether the sizes are lengths, by their heading or their unit. The length of a song is none. */
    static boolean areLengths(Table table) {
        Column size = table.get(Role.SIZE);
        return SizeColumn.claimsLength(size)
                && size.texts().limit(1).map(Numbers::unitIn).noneMatch(Amount.EITHER_CLOCK::equals);
    }

    static boolean holdsUnits(Column column) {
        return (column.means(Meaning.UNIT, Meaning.NUMBER)
                        || column.heading.words().matches(".*\\b(unit|einheit)|"))
                && !column.isNumeric()
                && column.texts().anyMatch(Unit::isKnown)
                && (!column.heading.text().isEmpty() || column.texts().allMatch(Unit::isKnown));
    }

    private void assignSideRules() {
        table.assignHeaded(Role.ALLOWED, "allowed");
        table.assignHeaded(Role.MAX_PER_ZONE, "max per zone");
        table.assignHeaded(Role.MAX_SKEW, "max skew");
        table.assignHeaded(Role.MAX_MOVES, "max moves");
        if (table.has(Role.CURRENT)) {
            table.assignHeaded(Role.PIN, "pinned");
            table.assignHeaded(Role.MOVE_COST, "move cost");
        } else if (table.has(Role.MAX_MOVES)) {
            throw table.error("no piece is in a bin yet, so %s has nothing to limit; give %s"
                    .formatted(table.get(Role.MAX_MOVES).label(), Role.CURRENT.flag));
        }
        if (table.has(Role.SETUP) && !table.has(Role.FAMILY) && !table.has(Role.TOGETHER)) {
            throw table.error("a set-up belongs to a family; give " + Role.FAMILY.flag + " too");
        }
    }

    private void assignByMeaning() {
        if (!table.has(Role.QUANTITY)) {
            QuantityColumn.assignByHeading(table);
        }
        table.assignOnly(Role.MAX_PER_BIN, table.free(Meaning.MAX_PER_BIN));
        table.assignOnly(Role.PENALTY, table.free(Meaning.PENALTY));
        if (!around.hasKerf()) {
            table.assignOnly(
                    Role.KERF, table.free(Meaning.KERF).filter(column -> column.heading.exact() && column.isNumeric()));
        }
        if (!table.has(Role.SIZE)) {
            table.assign(new SizeColumn(table, around).choose(), Role.SIZE);
        }
        table.assignFirst(Role.UNIT, table.free().filter(ItemColumns::holdsUnits));
        table.free(Meaning.GROUP)
                .filter(column -> !column.isEmpty())
                .forEach(column -> table.assign(column, Role.GROUP));
        assignId();
    }

    private void assignId() {
        Comparator<Column> likeliest = Comparator.comparing((Column column) -> !column.heading.isPlainly(Meaning.ID))
                .thenComparing(Column::isNumeric)
                .thenComparing(column -> !column.heading.exact());
        Stream<Column> named =
                table.free().filter(column -> column.means(Meaning.ID, Meaning.NAME) && !column.isEmpty());
        table.assignFirst(Role.ID, named.sorted(likeliest));
        Comparator<Column> headedFirst =
                Comparator.comparing(column -> column.heading.text().isEmpty());
        table.assignFirst(Role.ID, table.free().filter(ItemColumns::holdsNames).sorted(headedFirst));
    }

    private static boolean holdsNames(Column column) {
        return column.means(Meaning.UNKNOWN, Meaning.POSITION)
                && !column.isEmpty()
                && !column.isNumeric()
                && !column.isMixedSwitch()
                && !MaterialEvidence.looksLikeSections(column)
                && !Switches.hasA(Meaning.DONE, column);
    }
}
