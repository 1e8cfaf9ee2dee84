package io.heopack.files.input.job;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.files.units.Amount;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The flags for bins that exist, for families and for offcuts, as they were typed. They override the file.
 *
 * @param drained the ids of the bins to empty
 * @param speeds of the workers of a balance
 * @param keepsGroups whether a group that all rows share must stay named, as it must for the stock that is left
 */
public record SideFlags(
        @Nullable String moveCost,
        List<String> drained,
        List<String> speeds,
        @Nullable String trim,
        @Nullable String minOffcut,
        @Nullable String setupSize,
        @Nullable String setupCost,
        boolean keepsGroups) {
    static final int SPEED_DECIMALS = 3;

    public static final SideFlags NONE = new SideFlags(null, List.of(), List.of(), null, null, null, null, false);

    /** The draft must have its bin types, unless there are speeds. */
    public void applyTo(JobDraft draft) {
        Optional.ofNullable(minOffcut).ifPresent(text -> draft.minOffcut = Numbers.ofFlag(FlagNames.MIN_OFFCUT, text));
        Optional.ofNullable(trim)
                .map(text -> Numbers.ofFlag(FlagNames.TRIM, text))
                .ifPresent(amount -> draft.bins.forEach(bin -> bin.trim = amount));
        if (!draft.places.isEmpty()) {
            new CurrentPlaces(draft).apply();
        }
        Optional.ofNullable(moveCost)
                .ifPresent(text -> chargeMoves(draft, Numbers.decimalOf(Numbers.ofFlag(FlagNames.MOVE_COST, text))));
        drained.forEach(id -> drain(draft, id));
        if (setupSize != null || setupCost != null) {
            setUpEachFamily(draft);
        }
    }

    /** Makes a worker of the one bin type for each speed. A capacity that is given is that of a worker of speed 1. */
    public void addWorkers(JobDraft draft, @Nullable Long balance) {
        if (speeds.isEmpty()) {
            return;
        }
        if (draft.bins.size() > 1 || (balance != null && balance != speeds.size())) {
            throw new UsageException(FlagNames.SPEEDS + " names each worker, so give it with one bin type at most, and "
                    + FlagNames.BALANCE + " " + speeds.size() + " or none.");
        }
        draft.balance(1);
        draft.speeds = speeds.stream().map(SideFlags::speedOf).toList();
        DraftBin worker = draft.bins.remove(0);
        IntStream.rangeClosed(1, speeds.size())
                .forEach(number -> draft.addCopyOf(worker).type.setId("" + number));
    }

    private static BigDecimal speedOf(String text) {
        if (!text.strip().matches("\\d{1,6}(\\.\\d{1,3})?") || new BigDecimal(text.strip()).signum() == 0) {
            throw new UsageException(FlagNames.SPEEDS + " has " + Cell.quoted(text)
                    + "; give numbers above 0 with up to three decimals, such as 1,1,2.5.");
        }
        return new BigDecimal(text.strip());
    }

    private static void chargeMoves(JobDraft draft, BigDecimal cost) {
        if (draft.bins.stream().allMatch(bin -> bin.type.getHolds().isEmpty()) && draft.places.isEmpty()) {
            throw draft.source.error("no piece is in a bin yet, so " + FlagNames.MOVE_COST
                    + " has nothing to charge; give " + FlagNames.CURRENT_COLUMN);
        }
        draft.rows.forEach(row -> row.moveCost = cost);
    }

    private static void drain(JobDraft draft, String id) {
        List<DraftBin> named =
                draft.bins.stream().filter(bin -> bin.type.getId().equals(id)).toList();
        if (named.isEmpty()) {
            throw draft.source.error("no bin is called " + Cell.quoted(id) + " for " + FlagNames.DRAIN + "; "
                    + CurrentPlaces.someNames(draft));
        }
        named.forEach(bin -> bin.type.setStock(0L));
    }

    private void setUpEachFamily(JobDraft draft) {
        Map<String, JobDraft.Setup> all = new LinkedHashMap<>();
        draft.setups.forEach(listed -> all.put(listed.family(), listed));
        draft.rows.stream()
                .map(row -> row.item.getFamily())
                .filter(name -> !name.isEmpty())
                .forEach(name -> all.putIfAbsent(name, new JobDraft.Setup(name, Amount.ZERO, BigDecimal.ZERO, false)));
        if (all.isEmpty()) {
            throw draft.source.error("no row has a family to set up; give " + FlagNames.FAMILY_COLUMN);
        }
        Amount size = setupSize == null ? null : Numbers.ofFlag(FlagNames.SETUP_SIZE, setupSize);
        BigDecimal cost = setupCost == null ? null : Numbers.decimalOf(Numbers.ofFlag(FlagNames.SETUP_COST, setupCost));
        draft.setups.clear();
        all.forEach((name, own) -> draft.setups.add(new JobDraft.Setup(
                name, size != null ? size : own.size(), cost != null ? cost : own.cost(), own.together())));
    }
}
