package io.heopack.files.input.table;

import io.heopack.files.input.text.Role;
import io.heopack.support.FlagNames;

/** The check of --strict for columns: each is named by a flag, or has a role that its heading states. */
final class StrictColumns {
    private StrictColumns() {}

    static void check(Table table) {
        for (Column column : table.columns()) {
            Role role = table.roleOf(column);
            if (!column.isEmpty() && !table.isStated(column) && !isPlain(table, column, role)) {
                String doubt = column.label() + (role == Role.NONE ? " is not used" : " looks like the " + role.label);
                String fix =
                        ", and " + FlagNames.STRICT + " guesses nothing; give " + role.flag + " " + column.asFlag();
                throw table.ask(doubt + fix, role.flag, column.asArgument());
            }
        }
    }

    /** Without a header, the only column of numbers is plainly the size, and a name beside it the id. */
    private static boolean isPlain(Table table, Column column, Role role) {
        if (column.heading.text().isEmpty()) {
            long numeric = table.columns().stream().filter(Column::isNumeric).count();
            return role == Role.UNIT || ((role == Role.SIZE || role == Role.ID) && numeric == 1);
        }
        Meaning meaning = column.meaning();
        boolean holdsItems = table.source.holdsItems;
        return switch (role) {
            case SIZE, CAPACITY -> meaning.isSize() || meaning == Meaning.CAPACITY;
            case QUANTITY -> meaning == Meaning.QUANTITY;
            case ID -> meaning == Meaning.ID || meaning == Meaning.NAME || !holdsItems;
            case GROUP -> !holdsItems;
            case SWITCH, PENALTY, NONE -> false;
            default -> true;
        };
    }
}
