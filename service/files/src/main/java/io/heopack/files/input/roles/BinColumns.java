package io.heopack.files.input.roles;

import static io.heopack.files.input.roles.SizeColumn.narrowed;

import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.input.text.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which column of a table of bin types is what, and which columns of the items are further resources. */
final class BinColumns {
    static final String UNLIMITED = "(?i)|unlimited|unbegrenzt|inf|∞|-";

    private final Table table;
    private final ReadOptions options;

    BinColumns(Table table) {
        this.table = table;
        options = table.source.options;
    }

    /** {@code limits} are the resources of {@code --limit}, and {@code items} is null unless they are a table. */
    void assign(Set<String> limits, @Nullable Table items) {
        table.ignore(byHeading(Role.NONE));
        limits.forEach(name -> table.free()
                .filter(column -> resourceName(column.heading).equals(Vocabulary.fold(name)))
                .findFirst()
                .ifPresent(column -> table.assignResource(name, column)));
        table.assignNamed(Role.STOCK, Role.ZONE, Role.COST, Role.CAPACITY);
        if (!table.has(Role.CAPACITY)) {
            table.assign(findCapacity(items == null ? Column.NONE : items.get(Role.SIZE)), Role.CAPACITY);
        }
        table.assignOnly(Role.COST, table.free(Meaning.COST).filter(column -> !column.heading.has(Meaning.TOTAL)));
        table.assignOnly(Role.STOCK, table.free().filter(BinColumns::isNamedStock));
        table.assignOnly(Role.STOCK, table.free(Meaning.QUANTITY).filter(BinColumns::countsBins));
        table.assignFirst(Role.UNIT, table.free().filter(ItemColumns::holdsUnits));
        table.free().filter(this::isAGroup).forEach(column -> table.assign(column, Role.GROUP));
        table.assignHeaded(Role.TAGS, "tags");
        table.assignFirst(Role.ID, Stream.concat(table.free(Meaning.ID), table.free(Meaning.NAME)));
        table.assignFirst(Role.ID, byHeading(Role.CURRENT).stream().flatMap(name -> table.find(name).stream()));
        if (items != null) {
            table.free().filter(Column::isNumeric).forEach(limit -> shareResource(limit, items));
        }
        table.assignHeaded(Role.ZONE, "zone");
        if (items != null) {
            table.free().sorted(Comparator.comparing(Column::isNumeric)).forEach(column -> doubtBeside(items, column));
        }
    }

    /** An unknown column may limit the stock or hide a type, and a width may tell materials apart. */
    void doubtTheRest(long groups) {
        for (Column column : table.free().toList()) {
            if (!table.has(Role.STOCK) && mayCountBins(column)) {
                throw table.whichRole(column, column.label() + " could be the stock", Role.STOCK, true);
            }
            if (!column.means(Meaning.UNRELATED) && column.isMixedSwitch()) {
                String fix = "; take those rows out, or give " + Role.NONE.flag + " " + column.asFlag();
                throw table.ask(
                        column.label() + " could switch bin types off" + fix, Role.NONE.flag, column.asArgument());
            }
            if (column.means(Meaning.CROSS_SIZE)
                    && column.texts().map(GroupNames::keyOf).distinct().count() > groups) {
                String cause = "bin types differ in " + column.label() + ", so they may suit different pieces";
                throw table.whichRole(column, cause, Role.GROUP, true);
            }
        }
    }

    /** A position that such a flag gives is one in the table of items. */
    private List<String> byHeading(Role role) {
        return options.named(role).stream()
                .filter(name -> !name.matches("\\d+"))
                .toList();
    }

    /** "Max weight (kg)" is the limit of "weight". */
    private static String resourceName(Heading heading) {
        return heading.words().replaceAll("^(max|maximum) | (limit|capacity)$", "");
    }

    private Column findCapacity(Column size) {
        List<Column> candidates = table.free()
                .filter(column -> BinReader.isKey(column.heading) || column.heading.isCalled(size.heading.words()))
                .toList();
        candidates = narrowed(candidates, Column::isNumeric);
        candidates = narrowed(candidates, column -> column.means(Meaning.CAPACITY));
        candidates = narrowed(candidates, column -> resourceName(column.heading).equals(size.heading.words()));
        candidates = narrowed(candidates, column -> column.means(size.meaning()));
        candidates = narrowed(candidates, column -> !column.means(Meaning.CROSS_SIZE));
        if (candidates.isEmpty()) {
            throw table.error("no heading says which column holds the capacities; name it with " + Role.CAPACITY.flag);
        }
        if (candidates.size() > 1) {
            throw table.eitherOf(candidates.get(0), candidates.get(1), Role.CAPACITY, candidates.get(0));
        }
        return candidates.get(0);
    }

    private static boolean isNamedStock(Column column) {
        return column.heading.has(Meaning.STOCK)
                && column.means(Meaning.STOCK, Meaning.QUANTITY)
                && (column.isNumeric() || column.texts().allMatch(text -> text.matches(UNLIMITED)));
    }

    /** A longer heading may count a feature of each bin instead. */
    private static boolean countsBins(Column column) {
        return column.heading.exact() || column.heading.has(Meaning.OF_THE_BIN, Meaning.BAR);
    }

    private static boolean mayCountBins(Column column) {
        return (column.means(Meaning.UNKNOWN, Meaning.NUMBER, Meaning.UNIT, Meaning.QUANTITY)
                        || (column.means(Meaning.POSITION) && !column.isSequence()))
                && !column.heading.has(Meaning.OF_A_COMPUTER)
                && column.heading.unit().isEmpty()
                && column.hasOnlyCountsUpTo(Long.MAX_VALUE);
    }

    private boolean isAGroup(Column column) {
        return column.means(Meaning.GROUP)
                || (column.means(Meaning.STOCK) && column.heading.has(Meaning.GROUP) && !column.isNumeric())
                || options.named(Role.GROUP).stream().anyMatch(column.heading::isCalled);
    }

    /** A column that both tables have is a further resource. Beside lengths, a width or a weight only describes the stock. */
    private void shareResource(Column limit, Table items) {
        String name = resourceName(limit.heading);
        if (SizeColumn.isKey(limit.heading)
                && ItemColumns.areLengths(items)
                && !limit.heading.has(Meaning.OF_THE_BIN)) {
            return;
        }
        Predicate<Heading> isItsUse = heading -> heading.isCalled(name)
                || (Vocabulary.is(Meaning.MEMORY, name) && Vocabulary.is(Meaning.MEMORY, heading.words()));
        items.free()
                .filter(use -> use.isNumeric() && isItsUse.test(use.heading))
                .findFirst()
                .ifPresent(use -> {
                    items.assignResource(name, use);
                    table.assignResource(name, limit);
                });
    }

    /** The items' rules may need a column that goes by another name here. */
    private void doubtBeside(Table items, Column column) {
        boolean limitZones = !items.get(Role.MAX_PER_ZONE).isEmpty()
                || !items.get(Role.MAX_SKEW).isEmpty();
        if (limitZones && !table.has(Role.ZONE) && column.means(Meaning.UNKNOWN) && !column.isEmpty()) {
            throw table.whichRole(
                    column, "the items limit zones, and " + column.label() + " could name those", Role.ZONE, true);
        }
        for (Column use : items.free(column.meaning()).toList()) {
            if (!ItemColumns.areLengths(items) && mayLimit(column, use)) {
                throw table.ask("%s could limit the items' %s; give both one heading, or %s %s"
                        .formatted(column.label(), use.label(), Role.NONE.flag, column.asFlag()));
            }
        }
    }

    private static boolean mayLimit(Column limit, Column use) {
        String dimension = limit.means(Meaning.UNKNOWN) ? SizeColumn.dimensionOf(limit) : "";
        return limit.isNumeric()
                && use.isNumeric()
                && !use.heading.has(Meaning.TOTAL)
                && (use.heading.sharesAStemWith(limit.heading)
                        || (!dimension.isEmpty() && dimension.equals(SizeColumn.dimensionOf(use))));
    }
}
