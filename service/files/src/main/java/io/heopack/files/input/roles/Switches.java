package io.heopack.files.input.roles;

import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.ReadingReport;
import io.heopack.files.input.text.Role;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the rows that a column switches off out of a table of items. */
final class Switches {
    /** "Include in list" and "Part enabled" speak of the row, while "Boot retry enabled" speaks of a feature. */
    private static final Pattern WORD_AND_PLACE = Pattern.compile("(?:(\\S+) )??(\\S+)(?: (?:in|for|from) .*)?");

    private final Table table;

    Switches(Table table) {
        this.table = table;
    }

    void dropRowsThatAreOff() {
        if (!table.has(Role.SWITCH)) {
            table.free().filter(Switches::isPlainlyOne).forEach(column -> table.assign(column, Role.SWITCH));
        }
        table.all(Role.SWITCH).forEach(this::dropBy);
        table.free().forEach(this::doubt);
    }

    /** Whether one of its first few different texts is such a word. */
    static boolean hasA(Meaning answer, Column column) {
        return column.texts().distinct().limit(20).anyMatch(text -> Vocabulary.is(answer, text));
    }

    private static boolean isPlainlyOne(Column column) {
        if (!hasTheWordOfOne(column) || column.isEmpty()) {
            return false;
        }
        Matcher parts = WORD_AND_PLACE.matcher(column.heading.words());
        boolean isOfTheRow =
                parts.matches() && Vocabulary.is(column.meaning(), parts.group(2)) && namesTheRow(parts.group(1));
        boolean hasAnAnswer = Stream.of(Meaning.YES, Meaning.NO, Meaning.DONE).anyMatch(answer -> hasA(answer, column));
        return (column.heading.exact() && hasAnAnswer) || (isOfTheRow && column.isMixedSwitch());
    }

    private static boolean namesTheRow(@Nullable String word) {
        return word == null || word.matches("is|row") || Vocabulary.is(Meaning.NAME, word);
    }

    private static boolean hasTheWordOfOne(Column column) {
        return column.means(Meaning.ON, Meaning.OFF);
    }

    private static boolean yesIsOff(Column column) {
        return column.means(Meaning.OFF) || column.heading.has(Meaning.DONE);
    }

    private void dropBy(Column column) {
        boolean marksDone = hasA(Meaning.DONE, column);
        boolean blankIsOn = yesIsOff(column) || marksDone || hasA(Meaning.NO, column);
        Map<String, Boolean> isOn = new HashMap<>(Map.of("", blankIsOn));
        Predicate<Line> stays = row -> isOn.computeIfAbsent(column.text(row), text -> isOn(row, column, marksDone));
        table.drop(row -> stays.test(row) ? null : ReadingReport.SWITCHED_OFF);
    }

    /** In a column of states, any word but those for "done" and "no" leaves the row on. */
    private boolean isOn(Line row, Column column, boolean marksDone) {
        String text = column.text(row);
        boolean yes = Vocabulary.is(Meaning.YES, text);
        if (yes || Vocabulary.is(Meaning.NO, text)) {
            return yes != yesIsOff(column);
        }
        if (!marksDone) {
            String fix = "; give yes or no, or " + Role.NONE.flag + " " + column.asFlag();
            String cause = column.label() + " is " + column.cell(row).quoted();
            throw table.source.ask(row.number, cause + fix, Role.NONE.flag, column.asArgument());
        }
        return !Vocabulary.is(Meaning.DONE, text);
    }

    /** Most columns of yes and no describe the rows, so one is asked about only if its heading or its words point to a switch. */
    private void doubt(Column column) {
        String cause = column.label() + " could switch rows off";
        if (hasTheWordOfOne(column) && column.isMixedSwitch()) {
            throw table.whichRole(column, cause, Role.SWITCH, false);
        }
        boolean isNamedSo = column.heading.has(Meaning.DONE) || column.heading.resembles(Meaning.ON, Meaning.OFF);
        if ((column.means(Meaning.UNKNOWN, Meaning.REMARK) && hasA(Meaning.DONE, column))
                || (column.means(Meaning.UNKNOWN) && isNamedSo && column.isMixedSwitch())) {
            throw table.whichRole(column, cause, Role.SWITCH, true);
        }
    }
}
