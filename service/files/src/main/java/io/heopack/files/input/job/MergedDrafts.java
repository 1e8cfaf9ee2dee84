package io.heopack.files.input.job;

import io.heopack.support.FlagNames;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes one job of the tables of several files. */
public final class MergedDrafts {
    private MergedDrafts() {}

    public static void intoTheFirst(List<JobDraft> drafts) {
        JobDraft first = drafts.get(0);
        for (JobDraft draft : drafts) {
            if (draft.isRequest || !draft.bins.isEmpty() || !draft.entries.isEmpty()) {
                throw draft.source.error(
                        FlagNames.MERGE + " takes only tables and lists of pieces, of up to a million rows");
            }
            if (hasGroups(draft) != hasGroups(first) || !draft.kerf.text().equals(first.kerf.text())) {
                throw draft.source.error(
                        "it differs from the first file in whether it names materials, or in its kerf; give all the same columns");
            }
        }
        drafts.stream().skip(1).forEach(draft -> append(draft, first));
        // A family that several files name takes the longest of its set-ups.
        Set<String> seen = new HashSet<>();
        first.families.sort(Comparator.comparingDouble(each -> -each.setupSize.roughly()));
        first.families.removeIf(each -> !seen.add(each.family.getName()));
    }

    private static boolean hasGroups(JobDraft draft) {
        return draft.rows.stream().anyMatch(row -> !row.item.getGroup().isEmpty());
    }

    /** The same flags name the columns of all files, so each has the same ones to keep. */
    private static void append(JobDraft draft, JobDraft first) {
        first.rows.addAll(draft.rows);
        first.places.addAll(draft.places);
        first.apartKeys.addAll(draft.apartKeys);
        first.families.addAll(draft.families);
        for (int at = 0; at < first.keptColumns.size(); at++) {
            first.keptColumns.get(at).texts().addAll(draft.keptColumns.get(at).texts());
        }
    }
}
