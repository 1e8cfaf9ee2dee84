package io.heopack.files.input.roles;

import io.heopack.files.input.job.DraftFamily;
import io.heopack.files.input.job.DraftRow;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Amount;
import io.heopack.support.UsageException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the cells of a table of items that say where a piece is, where it may go and which family it has. */
final class SideCells {
    private final Table table;
    private final JobDraft draft;
    /** Only a report of tests has these two. */
    private final Column suite;

    private final Column suiteSetup;
    private final Map<String, DraftFamily> families = new HashMap<>();

    SideCells(Table table, JobDraft draft) {
        this.table = table;
        this.draft = draft;
        suite = table.find("suite").orElse(Column.NONE);
        suiteSetup = table.find(Table.SUITE_SETUP)
                .filter(column -> table.isOfAProgram() && !table.has(Role.SETUP))
                .orElse(Column.NONE);
    }

    /** Gives the row its rules, and tells the draft its place. */
    DraftRow read(Cells cells, DraftRow row) {
        if (table.has(Role.APART)) {
            draft.apartKeys.add(cells.text(Role.APART));
        }
        if (table.has(Role.CURRENT)) {
            draft.places.add(new JobDraft.Place(cells.text(Role.CURRENT), isPinned(cells)));
        }
        if (table.has(Role.ALLOWED)) {
            row.item.setAllowed(cells.words(Role.ALLOWED));
        }
        row.moveCost = Objects.requireNonNullElse(cells.optionalCost(Role.MOVE_COST), BigDecimal.ZERO);
        row.item.setMaxPerZone(cells.smallLimit(Role.MAX_PER_ZONE));
        row.item.setMaxSkew(cells.smallLimit(Role.MAX_SKEW));
        row.item.setMaxMoves(cells.limit(Role.MAX_MOVES));
        row.item.setFamily(familyOf(cells));
        return row;
    }

    private boolean isPinned(Cells cells) {
        String text = cells.text(Role.PIN);
        if (!text.isEmpty() && !Vocabulary.is(Meaning.YES, text) && !Vocabulary.is(Meaning.NO, text)) {
            throw error(cells, "the pin is " + Cell.quoted(text) + "; write yes or no");
        }
        if (Vocabulary.is(Meaning.YES, text) && cells.text(Role.CURRENT).isEmpty()) {
            throw error(cells, "the piece is pinned, but is in no bin; name its bin, or unpin it");
        }
        return Vocabulary.is(Meaning.YES, text);
    }

    private String familyOf(Cells cells) {
        String whole = cells.text(Role.TOGETHER);
        String family = cells.text(Role.FAMILY);
        if (!family.isEmpty() && !whole.isEmpty() && !family.equals(whole)) {
            String names = Cell.quoted(family) + " and " + Cell.quoted(whole);
            throw error(cells, "it names the families " + names + ", and a piece has only one; leave one cell empty");
        }
        String named = whole.isEmpty() ? family : whole;
        // A test is in the family of its suite, unless a flag gives it another.
        String ofSuite = List.of("", "0").contains(suiteSetup.text(cells.row())) ? "" : suite.text(cells.row());
        String name = named.isEmpty() ? ofSuite : named;
        Amount size =
                cells.amountIn(!name.isEmpty() && name.equals(ofSuite) ? suiteSetup : table.get(Role.SETUP), "set-up");
        if (!whole.isEmpty() || !size.isZero()) {
            note(cells, name, size, !whole.isEmpty());
        }
        return name;
    }

    /** A set-up may stand on every row of its family, or on one. */
    private void note(Cells cells, String name, Amount size, boolean staysTogether) {
        if (name.isEmpty()) {
            throw error(cells, "it has a set-up but no family; name one");
        }
        DraftFamily known = families.computeIfAbsent(name, draft::addFamily);
        if (known.setupSize.isZero()) {
            known.setupSize = size;
        } else if (!size.isZero() && !size.text().equals(known.setupSize.text())) {
            String cause =
                    "the set-up of " + Cell.quoted(name) + " differs from that on line " + known.setupSize.line();
            throw error(cells, cause + "; a family has one, so make them equal");
        }
        known.family.setTogether(known.family.getTogether() || staysTogether);
    }

    private UsageException error(Cells cells, String cause) {
        return table.source.error(cells.row().number, cause);
    }
}
