package io.heopack.files.input.roles;

import io.heopack.files.input.job.DraftRow;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.support.FlagNames;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.Strings;

/** The sizes that du prints for a folder include those of the folders in it, so both must not be packed. */
public final class Folders {
    private Folders() {}

    /** Drops the last row if it holds all the others, and asks about any other that holds one. */
    public static void dropParents(JobDraft draft) {
        InputFile source = draft.source;
        Map<String, DraftRow> byPath = new HashMap<>();
        draft.rows.forEach(row -> byPath.put(pathOf(row), row));
        if (draft.rows.size() > 1) {
            DraftRow last = draft.rows.get(draft.rows.size() - 1);
            String inside = pathOf(last) + "/";
            long within = draft.rows.stream()
                    .filter(row -> !row.equals(last) && row.item.getId().startsWith(inside))
                    .count();
            boolean holdsAll = !last.item.getId().isEmpty() && within == draft.rows.size() - 1;
            if (holdsAll && !source.options.keepLines().contains(last.size.line())) {
                source.report.leaveLine(last.size.line(), Totals.REASON);
                byPath.remove(pathOf(draft.rows.remove(draft.rows.size() - 1)));
            }
        }
        for (DraftRow row : draft.rows) {
            int slash = pathOf(row).lastIndexOf('/');
            DraftRow parent = slash <= 0 ? null : byPath.get(row.item.getId().substring(0, slash));
            if (parent != null && !source.options.keepLines().contains(parent.size.line())) {
                String cause = Cell.quoted(parent.item.getId()) + " could hold " + Cell.quoted(row.item.getId());
                throw source.skipOrKeep(
                        parent.size.line(),
                        cause + ", which would count twice unless you use du -s",
                        FlagNames.SKIP_LINE);
            }
        }
    }

    private static String pathOf(DraftRow row) {
        return Strings.CS.removeEnd(row.item.getId(), "/");
    }
}
