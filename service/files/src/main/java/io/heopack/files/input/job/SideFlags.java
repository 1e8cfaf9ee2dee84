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
    public static final SideFlags NONE = new SideFlags(null, List.of(), List.of(), null, null, null, null, false);

    /** The draft must have its bin types, unless there are speeds. */
    public void applyTo(JobDraft draft) {
        Optional.ofNullable(minOffcut).ifPresent(text -> draft.minOffcut = Numbers.ofFlag(FlagNames.MIN_OFFCUT, text));
        Optional.ofNullable(trim)
                .map(text -> Numbers.ofFlag(FlagNames.TRIM, text))
                .ifPresent(amount -> draft.bins.replaceAll(bin -> bin.withTrim(amount)));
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
        JobDraft.Bin worker = draft.bins.remove(0);
        IntStream.rangeClosed(1, speeds.size()).forEach(number -> draft.bins.add(worker.named("" + number)));
    }

    private static BigDecimal speedOf(String text) {
        if (!text.strip().matches("\\d{1,6}(\\.\\d{1,3})?") || new BigDecimal(text.strip()).signum() == 0) {
            throw new UsageException(FlagNames.SPEEDS + " has " + Cell.quoted(text)
                    + "; give numbers above 0 with up to three decimals, such as 1,1,2.5.");
        }
        return new BigDecimal(text.strip());
    }

    private static void chargeMoves(JobDraft draft, BigDecimal cost) {
        if (draft.bins.stream().allMatch(bin -> bin.site().holds().isEmpty()) && draft.places.isEmpty()) {
            throw draft.source.error("no piece is in a bin yet, so " + FlagNames.MOVE_COST
                    + " has nothing to charge; give " + FlagNames.CURRENT_COLUMN);
        }
        draft.rows.replaceAll(row -> {
            JobDraft.Rules rules = row.rules();
            JobDraft.SideRules side = rules.side().withMoveCost(cost);
            return new JobDraft.Row(
                    row.size(),
                    row.quantity(),
                    row.id(),
                    new JobDraft.Rules(rules.uses(), rules.group(), rules.maxPerBin(), rules.penalty(), side));
        });
    }

    private static void drain(JobDraft draft, String id) {
        if (draft.bins.stream().noneMatch(bin -> bin.id().equals(id))) {
            throw draft.source.error("no bin is called " + Cell.quoted(id) + " for " + FlagNames.DRAIN + "; "
                    + CurrentPlaces.someNames(draft));
        }
        draft.bins.replaceAll(bin -> bin.id().equals(id) ? bin.withStock(0L) : bin);
    }

    private void setUpEachFamily(JobDraft draft) {
        Map<String, JobDraft.Setup> all = new LinkedHashMap<>();
        draft.setups.forEach(listed -> all.put(listed.getKey(), listed.getValue()));
        draft.rows.stream()
                .map(row -> row.rules().side().family())
                .filter(name -> !name.isEmpty())
                .forEach(name -> all.putIfAbsent(name, new JobDraft.Setup(Amount.ZERO, BigDecimal.ZERO, false)));
        if (all.isEmpty()) {
            throw draft.source.error("no row has a family to set up; give " + FlagNames.FAMILY_COLUMN);
        }
        Amount size = setupSize == null ? null : Numbers.ofFlag(FlagNames.SETUP_SIZE, setupSize);
        BigDecimal cost = setupCost == null ? null : Numbers.decimalOf(Numbers.ofFlag(FlagNames.SETUP_COST, setupCost));
        draft.setups.clear();
        all.forEach((name, own) -> draft.setups.add(Map.entry(
                name,
                new JobDraft.Setup(
                        size != null ? size : own.size(), cost != null ? cost : own.cost(), own.together()))));
    }
}
