package io.heopack.files.input.roles;

import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Line;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks among the columns that are not used for one that may tell materials apart, which must not share a bin. */
final class MaterialEvidence {
    /** A column with more values than this names single pieces, and no materials. */
    private static final int MOST_MATERIALS = 24;

    /** So few rows may each be of another material. */
    private static final int FEW_ROWS = 6;

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_MARK = 2;

    private static final Pattern SECTION = Pattern.compile("\\d[\\d.,/]*( ?[xX×*] ?\\d[\\d.,/]*)+");

    /** Such as IPE200, K45.110 or #4. */
    private static final String CODE = "(?=.*\\d)(?=.*[\\p{L}#])\\S{2,16}( \\d{1,4})?";

    private final Table table;
    private final JobHints around;
    private final ItemColumns columns;

    MaterialEvidence(Table table, JobHints around, ItemColumns columns) {
        this.table = table;
        this.around = around;
        this.columns = columns;
    }

    /** Asks where the evidence is strong. Returns the columns for which it is weak, whose values a plan may mix with a warning. */
    List<Column> check() {
        Column id = columns.id == null || table.isStated(columns.id) ? null : columns.id;
        if (id != null && columns.areLengths() && variesWithinAGroup(id, MaterialEvidence::sectionIn)) {
            throw table.ask(
                    id.label() + " names different sections, which may need different stock; give "
                            + FlagNames.GROUP_COLUMN + " " + id.asFlag() + " or " + FlagNames.ID_COLUMN + " "
                            + id.asFlag(),
                    FlagNames.ID_COLUMN,
                    id.asArgument());
        }
        List<Column> doubtful = new ArrayList<>();
        for (Column column : Stream.concat(table.free(), Stream.ofNullable(id))
                .filter(each -> !each.isEmpty())
                .toList()) {
            boolean isLikely = isLikelyAMaterial(column);
            if ((isLikely || isPossiblyAMaterial(column)) && variesWithinAGroup(column, UnaryOperator.identity())) {
                if (isLikely
                        || (columns.areLengths()
                                && !column.equals(id)
                                && !column.isNumeric()
                                && !namesTheRows(column))) {
                    throw table.useOrIgnore(
                            column,
                            "rows differ in " + column.label() + ", so they may need different stock",
                            FlagNames.GROUP_COLUMN,
                            isLikely ? FlagNames.GROUP_COLUMN : FlagNames.IGNORE_COLUMN);
                }
                doubtful.add(column);
            }
        }
        return doubtful;
    }

    static boolean looksLikeSections(Column column) {
        return column.texts()
                .limit(100)
                .allMatch(text -> text.matches("(?i)\\p{L}{0,4} ?[\\d.,/ ]+([x×*] ?[\\d.,/ ]+)+\\p{L}{0,2}"));
    }

    private boolean isLikelyAMaterial(Column column) {
        if (!columns.areLengths()) {
            return false;
        }
        if (column.texts().allMatch(text -> Vocabulary.is(Meaning.SUBSTANCE, text))
                || (!column.equals(columns.id)
                        && column.meaning() == Meaning.UNKNOWN
                        && column.texts()
                                .allMatch(text -> Vocabulary.occurs(Meaning.SUBSTANCE, Vocabulary.fold(text))))) {
            return true;
        }
        if (column.meaning() != Meaning.UNKNOWN) {
            return Set.of(Meaning.CROSS_SIZE, Meaning.KIND, Meaning.SIZE).contains(column.meaning());
        }
        boolean binsHaveItToo = around.binHeadings().stream()
                .anyMatch(heading -> heading.meaning() == Meaning.UNKNOWN && heading.isCalled(column.heading.text()));
        boolean isCodes = column.heading.has(Meaning.BAR)
                || (!column.isNumeric() && column.texts().allMatch(text -> text.matches(CODE)));
        return binsHaveItToo
                || looksLikeSections(column)
                || (column.heading.resembles(Meaning.GROUP) && hasFewValues(column))
                || (isCodes
                        && !column.heading.text().isEmpty()
                        && !column.heading.has(Meaning.ORIGIN)
                        && hasFewValues(column)
                        && repeats(column));
    }

    /** Marks such as A and B are a second name. */
    private boolean namesTheRows(Column column) {
        return !repeats(column) && column.texts().allMatch(text -> text.length() <= LONGEST_MARK);
    }

    /** Files and tests have no material, and neither do the pieces of a list without a header. */
    private boolean isPossiblyAMaterial(Column column) {
        boolean mayHaveOne = columns.size.meaning() != Meaning.MEASURE
                && !Set.of(Unit.BYTES, Unit.TIME).contains(around.dimension())
                && !Set.of(Unit.BYTES, Unit.TIME).contains(SizeColumn.dimensionOf(column))
                && !column.heading.text().isEmpty();
        if (!mayHaveOne || column.heading.has(Meaning.ORIGIN) || column.isMixedSwitch() || !hasFewValues(column)) {
            return false;
        }
        boolean isName =
                column.equals(columns.id) || column.meaning() == Meaning.NAME || column.meaning() == Meaning.ID;
        if (isName && column.meaning() != Meaning.UNKNOWN) {
            return columns.areLengths() && repeats(column) && column.texts().allMatch(text -> text.matches(CODE));
        }
        boolean isUnknown =
                Set.of(Meaning.UNKNOWN, Meaning.KIND, Meaning.CROSS_SIZE).contains(column.meaning());
        return isUnknown && (repeats(column) || (table.rows.size() <= FEW_ROWS && !isName && !column.isNumeric()));
    }

    private boolean hasFewValues(Column column) {
        return valuesIn(column) <= MOST_MATERIALS;
    }

    private boolean repeats(Column column) {
        return valuesIn(column) < column.texts().count();
    }

    private long valuesIn(Column column) {
        return table.rows.stream()
                .map(row -> valueOf(column, row))
                .filter(text -> !text.isEmpty())
                .distinct()
                .limit(MOST_MATERIALS + 1)
                .count();
    }

    private String valueOf(Column column, Line row) {
        return GroupNames.withoutSize(column.text(row), columns.size.text(row));
    }

    /** The 40 x 40 x 3 in "TUBE 40 x 40 x 3"; empty if there is none. */
    private static String sectionIn(String text) {
        if (text.length() >= LONGEST_NAME || text.chars().noneMatch(c -> "xX×*".indexOf(c) >= 0)) {
            return "";
        }
        Matcher section = SECTION.matcher(text);
        return section.find() ? section.group() : "";
    }

    private boolean variesWithinAGroup(Column column, UnaryOperator<String> property) {
        Map<List<String>, String> seen = new HashMap<>();
        for (Line row : table.rows) {
            String text = property.apply(valueOf(column, row));
            if (text.isEmpty()) {
                continue;
            }
            String value = GroupNames.keyOf(text);
            List<String> group = columns.groups.stream()
                    .map(each -> GroupNames.keyOf(each.text(row)))
                    .toList();
            if (!seen.computeIfAbsent(group, key -> value).equals(value)) {
                return true;
            }
        }
        return false;
    }
}
