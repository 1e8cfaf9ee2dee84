package io.heopack.files.input.roles;

import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadOptions;
import io.heopack.files.units.Amount;
import io.heopack.support.FlagNames;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a table of items that say where a piece is, where it may go and which family it has. */
final class SideCells {
    final @Nullable Column moveCost;
    final @Nullable Column setup;
    private final Table table;
    private final @Nullable Column current;
    private final @Nullable Column pinned;
    private final @Nullable Column allowed;
    private final @Nullable Column maxPerZone;
    private final @Nullable Column maxMoves;
    private final @Nullable Column maxSkew;
    private final @Nullable Column family;
    private final @Nullable Column together;
    private final @Nullable Column apart;

    /** Only a report of tests has these. */
    private final @Nullable Column suite;

    private final @Nullable Column suiteSetup;
    private final Map<String, JobDraft.Setup> setups = new LinkedHashMap<>();

    /** The columns that flags name get their roles here. Beside the current bin, those of its rules go by their headings. */
    SideCells(Table table) {
        this.table = table;
        ReadOptions.SideColumns chosen = table.source.options.columns().side();
        current = table.assignNamed(chosen.current(), FlagNames.CURRENT_COLUMN, "current bin");
        family = table.assignNamed(chosen.family(), FlagNames.FAMILY_COLUMN, "family");
        together = table.assignNamed(chosen.together(), FlagNames.TOGETHER_COLUMN, "family that stays together");
        setup = table.assignNamed(chosen.setup(), FlagNames.SETUP_COLUMN, "set-up");
        apart = table.assignNamed(chosen.apart(), FlagNames.APART_COLUMN, "pieces that stay apart");
        suiteSetup = setup == null && table.isOfAProgram()
                ? table.find(Table.SUITE_SETUP).orElse(null)
                : null;
        suite = suiteSetup == null ? null : table.find("suite").orElse(null);
        allowed = chosen.allowed() != null
                ? table.assignNamed(chosen.allowed(), FlagNames.ALLOWED_COLUMN, "allowed bins")
                : table.assignHeaded("allowed", "allowed bins");
        pinned = current == null ? null : table.assignHeaded("pinned", "pin");
        moveCost = current == null ? null : table.assignHeaded("move cost", "move cost");
        maxPerZone = table.assignHeaded("max per zone", "most in a zone");
        maxSkew = table.assignHeaded("max skew", "most skew between zones");
        maxMoves = table.assignHeaded("max moves", "most moves");
        if (maxMoves != null && current == null) {
            throw table.error("no piece is in a bin yet, so " + maxMoves.label() + " has nothing to limit; give "
                    + FlagNames.CURRENT_COLUMN);
        }
        if (setup != null && family == null && together == null) {
            throw table.error("a set-up belongs to a family; give " + FlagNames.FAMILY_COLUMN + " too");
        }
    }

    /** The words of a cell, which semicolons, commas or bars separate. */
    static List<String> wordsOf(@Nullable Column column, Line row) {
        return textOf(column, row).isEmpty()
                ? List.of()
                : Stream.of(textOf(column, row).split("[;,|]", -1))
                        .map(String::strip)
                        .filter(word -> !word.isEmpty())
                        .toList();
    }

    static String textOf(@Nullable Column column, Line row) {
        return column == null ? "" : column.text(row);
    }

    /** Returns the row's rules, and tells the draft its place and its family's set-up. */
    JobDraft.SideRules read(Line row, Numbers numbers, JobDraft draft) {
        if (apart != null) {
            draft.apartKeys.add(apart.text(row));
        }
        if (current != null) {
            draft.places.add(new JobDraft.Place(current.text(row), isPinned(row)));
        }
        JobDraft.SideRules rules = new JobDraft.SideRules(
                wordsOf(allowed, row),
                moveCost == null || moveCost.text(row).isEmpty()
                        ? null
                        : Numbers.decimalOf(numbers.amount(moveCost.cell(row), "move cost")),
                smallLimitIn(maxPerZone, row, numbers, "most in a zone"),
                familyOf(row, numbers),
                limitIn(maxMoves, row, numbers, "most moves"),
                smallLimitIn(maxSkew, row, numbers, "most skew between zones"));
        return rules.equals(JobDraft.SideRules.NONE) ? JobDraft.SideRules.NONE : rules;
    }

    boolean limitZones() {
        return Stream.of(maxPerZone, maxSkew).anyMatch(column -> column != null && !column.isEmpty());
    }

    /** The families that have a set-up or stay together, once all rows are read. */
    Set<Map.Entry<String, JobDraft.Setup>> setups() {
        return setups.entrySet();
    }

    private static @Nullable Long limitIn(@Nullable Column column, Line row, Numbers numbers, String what) {
        return column == null || column.text(row).isEmpty() ? null : numbers.whole(column.cell(row), what);
    }

    private static @Nullable Integer smallLimitIn(@Nullable Column column, Line row, Numbers numbers, String what) {
        Long limit = limitIn(column, row, numbers, what);
        return limit == null ? null : (int) Math.min(Integer.MAX_VALUE, limit);
    }

    private boolean isPinned(Line row) {
        String text = textOf(pinned, row);
        if (!text.isEmpty() && !Vocabulary.is(Meaning.YES, text) && !Vocabulary.is(Meaning.NO, text)) {
            throw table.source.error(row.number, "the pin is " + Cell.quoted(text) + "; write yes or no");
        }
        if (Vocabulary.is(Meaning.YES, text) && textOf(current, row).isEmpty()) {
            throw table.source.error(row.number, "the piece is pinned, but is in no bin; name its bin, or unpin it");
        }
        return Vocabulary.is(Meaning.YES, text);
    }

    private String familyOf(Line row, Numbers numbers) {
        String whole = textOf(together, row);
        String name = whole.isEmpty() ? textOf(family, row) : whole;
        if (!textOf(family, row).isEmpty() && !name.equals(textOf(family, row))) {
            throw table.source.error(
                    row.number,
                    "it names the families " + Cell.quoted(textOf(family, row)) + " and " + Cell.quoted(whole)
                            + ", and a piece has only one; leave one cell empty");
        }
        // A test is in the family of its suite, unless a flag gives it another.
        boolean needsItsSuite =
                !textOf(suiteSetup, row).matches("0?") && (name.isEmpty() || name.equals(textOf(suite, row)));
        name = needsItsSuite ? textOf(suite, row) : name;
        Column time = needsItsSuite && !name.isEmpty() ? suiteSetup : setup;
        Amount size = time == null || time.text(row).isEmpty()
                ? Amount.ZERO
                : numbers.amount(time.cell(row), "set-up").orIn(time.heading.unit());
        if (!whole.isEmpty() || size.value().signum() != 0) {
            noteSetup(row, name, size, !whole.isEmpty());
        }
        return name;
    }

    /** A set-up may stand on every row of its family, or on one. */
    private void noteSetup(Line row, String name, Amount size, boolean staysTogether) {
        JobDraft.Setup known = setups.getOrDefault(name, new JobDraft.Setup(size, BigDecimal.ZERO, false));
        boolean isStated = size.value().signum() != 0;
        if (name.isEmpty()
                || (isStated
                        && known.size().value().signum() != 0
                        && !known.size().text().equals(size.text()))) {
            throw table.source.error(
                    row.number,
                    name.isEmpty()
                            ? "it has a set-up but no family; name one"
                            : "the set-up of " + Cell.quoted(name) + " differs from that on line "
                                    + known.size().line() + "; a family has one, so make them equal");
        }
        setups.put(
                name,
                new JobDraft.Setup(isStated ? size : known.size(), BigDecimal.ZERO, known.together() || staysTogether));
    }
}
