package io.heopack.files.input.roles;

import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Question;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Asks about a column that is not used, if it may tell materials apart which a plan would mix in a bin. */
final class MaterialEvidence {
    /** A column with more values than this names single pieces, and no materials. */
    private static final int MOST_MATERIALS = 24;
    /** So few rows may each be of another material. */
    private static final int FEW_ROWS = 6;

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_MATERIAL = 32;
    private static final int LONGEST_MARK = 2;
    private static final int MOST_WORDS = 2;
    private static final Pattern SECTION = Pattern.compile("\\d[\\d.,/]*( ?[xX×*] ?\\d[\\d.,/]*)+");
    /** Such as IPE200, K45.110 or #4. */
    private static final String CODE = "(?=.*\\d)(?=.*[\\p{L}#])\\S{2,16}( \\d{1,4})?";

    private final Table table;
    private final JobHints around;
    private final Column size;
    private final boolean areCut;

    MaterialEvidence(Table table, JobHints around) {
        this.table = table;
        this.around = around;
        size = table.get(Role.SIZE);
        areCut = ItemColumns.areLengths(table)
                || around.hasKerf()
                || around.dimension().equals(Unit.LENGTH);
    }

    /** Parcels, files and tests have no material. Sizes that say nothing of themselves may have one. */
    void check() {
        boolean mayBeCut = size.means(Meaning.SIZE, Meaning.UNKNOWN)
                && !size.heading.has(Meaning.OF_A_COMPUTER)
                && (around.dimension() + SizeColumn.dimensionOf(size)).isEmpty();
        Column id = table.isStated(table.get(Role.ID)) ? Column.NONE : table.get(Role.ID);
        if (areCut && variesWithinAGroup(id, MaterialEvidence::sectionIn)) {
            throw question(
                    id, id.label() + " names different sections, which", spansSizes(id) || differsOnlyInNumbers(id));
        }
        if (areCut || mayBeCut || size.means(Meaning.CROSS_SIZE)) {
            Stream.concat(table.free(), Stream.of(id))
                    .filter(column -> !column.isEmpty())
                    .forEach(this::doubt);
        }
    }

    static boolean looksLikeSections(Column column) {
        return column.texts()
                .limit(100)
                .allMatch(text -> text.matches("(?i)\\p{L}{0,4} ?[\\d.,/ ]+([x×*] ?[\\d.,/ ]+)+\\p{L}{0,2}"));
    }

    private void doubt(Column column) {
        boolean isLikely = isLikelyAMaterial(column);
        if ((isLikely || (areCut && isPossiblyAMaterial(column))) && variesWithinAGroup(column, text -> text)) {
            throw question(column, "rows differ in " + column.label() + ", so they", isLikely);
        }
    }

    private Question question(Column column, String start, boolean isLikely) {
        return table.whichRole(column, start + " may need different stock", Role.GROUP, isLikely);
    }

    private boolean isLikelyAMaterial(Column column) {
        if (column.texts().allMatch(text -> Vocabulary.is(Meaning.SUBSTANCE, text))) {
            return true;
        }
        if (!column.means(Meaning.UNKNOWN)) {
            return areCut
                    ? column.means(Meaning.CROSS_SIZE, Meaning.KIND, Meaning.SIZE)
                    : size.means(Meaning.CROSS_SIZE)
                            && column.means(Meaning.CROSS_SIZE)
                            && !column.heading.has(Meaning.OF_THE_BIN);
        }
        boolean namesSubstances = table.roleOf(column) != Role.ID
                && column.texts().allMatch(text -> Vocabulary.occurs(Meaning.SUBSTANCE, Vocabulary.fold(text)));
        boolean binsHaveItToo = around.binColumns().stream()
                .anyMatch(ofBins -> ofBins.means(Meaning.UNKNOWN) && ofBins.heading.isCalled(column.heading.text()));
        boolean isCodes = column.heading.has(Meaning.BAR) || (!column.isNumeric() && holdsCodes(column));
        boolean namesSections = !table.has(Role.GROUP)
                && column.texts().noneMatch(text -> sectionIn(text).isEmpty());
        return namesSubstances
                || (areCut && (namesSections || binsHaveItToo))
                || looksLikeSections(column)
                || (mayDescribeStock(column)
                        && (column.heading.resembles(Meaning.GROUP) || (isCodes && repeats(column))));
    }

    /** This weak evidence counts only where no column names the material. One comes in several sizes. Only in a short list may each row have its own, though not a mark such as A or B. */
    private boolean isPossiblyAMaterial(Column column) {
        boolean isProse = column.texts().anyMatch(text -> text.length() > LONGEST_MATERIAL);
        if (table.has(Role.GROUP) || isProse || !mayDescribeStock(column) || column.isMixedSwitch()) {
            return false;
        }
        if (table.roleOf(column) == Role.ID || column.means(Meaning.ID, Meaning.NAME)) {
            return holdsCodes(column) && spansSizes(column);
        }
        boolean eachMayDiffer = table.rows.size() <= FEW_ROWS
                && column.texts().anyMatch(text -> text.length() > LONGEST_MARK)
                && column.shareOf(text -> StringUtils.countMatches(text, ' ') < MOST_WORDS) >= 0.5;
        return column.means(Meaning.UNKNOWN)
                && (column.isNumeric() ? spansSizes(column) : eachMayDiffer || repeats(column));
    }

    private boolean mayDescribeStock(Column column) {
        return !column.heading.text().isEmpty()
                && !column.heading.has(Meaning.ORIGIN)
                && valuesIn(column) <= MOST_MATERIALS;
    }

    private static boolean holdsCodes(Column column) {
        return column.texts().allMatch(text -> text.matches(CODE));
    }

    private static boolean differsOnlyInNumbers(Column column) {
        return column.texts()
                        .map(text -> text.replaceAll("\\d", ""))
                        .distinct()
                        .limit(2)
                        .count()
                == 1;
    }

    private boolean repeats(Column column) {
        return valuesIn(column) < column.texts().count();
    }

    private boolean spansSizes(Column column) {
        return varies(row -> valueOf(column, row), row -> column.text(row).isEmpty() ? "" : size.text(row));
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
        return GroupNames.withoutSize(column.text(row), size.text(row));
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
        return varies(
                row -> table.all(Role.GROUP).stream()
                        .map(each -> GroupNames.keyOf(each.text(row)))
                        .toList(),
                row -> property.apply(valueOf(column, row)));
    }

    /** Whether two rows of one kind have different values. An empty one is no value. */
    private boolean varies(Function<Line, Object> kindOf, Function<Line, String> valueOf) {
        Map<Object, String> seen = new HashMap<>();
        for (Line row : table.rows) {
            String text = valueOf.apply(row);
            if (!text.isEmpty()
                    && !GroupNames.keyOf(text)
                            .equals(seen.computeIfAbsent(kindOf.apply(row), kind -> GroupNames.keyOf(text)))) {
                return true;
            }
        }
        return false;
    }
}
