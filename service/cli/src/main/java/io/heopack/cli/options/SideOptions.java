package io.heopack.cli.options;

import io.heopack.avro.PackingRequest;
import io.heopack.files.input.job.SideFlags;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for bins that exist, for families and for offcuts. */
final class SideOptions {
    @Option(
            names = FlagNames.MOVE_COST,
            paramLabel = "COST",
            description = "What it costs to move a piece out of its bin.")
    @Nullable
    String moveCost;

    @Option(names = FlagNames.MAX_MOVES, paramLabel = "N", description = "The most pieces that may move.")
    @Nullable
    Long maxMoves;

    @Option(
            names = FlagNames.START_BEFORE_STOP,
            description = "Fill no room that a piece has yet to leave, so that none needs a stop.")
    boolean startBeforeStop;

    @Option(
            names = FlagNames.BEST_EFFORT,
            description = "If no plan keeps all rules, give a partial one that makes nothing worse.")
    boolean bestEffort;

    @Option(
            names = FlagNames.DETAILS,
            description = "Give the causes of what is left out, and with --json the costs and steps too.")
    boolean details;

    @Option(names = FlagNames.DRAIN, paramLabel = "ID", description = "A bin to empty. Repeatable.")
    List<String> drained = new ArrayList<>();

    @Option(
            names = FlagNames.SPEEDS,
            split = ",",
            paramLabel = "SPEED",
            description = "Balance over workers of these speeds, such as 1,1,2.5.")
    List<String> speeds = new ArrayList<>();

    @Option(
            names = FlagNames.SETUP_SIZE,
            paramLabel = "SIZE",
            description = "What a bin loses once for each family in it.")
    @Nullable
    String setupSize;

    @Option(
            names = FlagNames.SETUP_COST,
            paramLabel = "COST",
            description = "What a bin costs more for each family in it.")
    @Nullable
    String setupCost;

    @Option(names = FlagNames.MAX_FAMILIES, paramLabel = "N", description = "The most families in a bin.")
    @Nullable
    Integer maxFamilies;

    @Option(names = FlagNames.TRIM, paramLabel = "SIZE", description = "What is lost once in each bin that is used.")
    @Nullable
    String trim;

    @Option(
            names = FlagNames.MIN_OFFCUT,
            paramLabel = "SIZE",
            description = "The shortest offcut that goes back to stock; a shorter one is scrap.")
    @Nullable
    String minOffcut;

    SideFlags flags(boolean keepsGroups) {
        return new SideFlags(moveCost, drained, speeds, trim, minOffcut, setupSize, setupCost, keepsGroups);
    }

    /** A limit that could have no effect is refused, since a column has most likely been forgotten. */
    void override(PackingRequest request, boolean namesCurrentBins) {
        if ((maxMoves != null || startBeforeStop)
                && !namesCurrentBins
                && request.getBinTypes().stream()
                        .allMatch(type -> type.getHolds().isEmpty())) {
            throw new UsageException("No piece is in a bin yet, so "
                    + (maxMoves != null ? FlagNames.MAX_MOVES : FlagNames.START_BEFORE_STOP)
                    + " has nothing to limit; give " + FlagNames.CURRENT_COLUMN + ".");
        }
        if (maxFamilies != null
                && !request.getItems().isEmpty()
                && request.getItems().stream().allMatch(item -> item.getFamily().isEmpty())) {
            throw new UsageException("No row has a family, so " + FlagNames.MAX_FAMILIES
                    + " has nothing to limit; give " + FlagNames.FAMILY_COLUMN + ".");
        }
        request.setStartBeforeStop(request.getStartBeforeStop() || startBeforeStop);
        request.setBestEffort(request.getBestEffort() || bestEffort);
        request.setDetails(request.getDetails() || details);
        Optional.ofNullable(maxMoves).ifPresent(request::setMaxMoves);
        Optional.ofNullable(maxFamilies).ifPresent(request::setMaxFamiliesPerBin);
    }
}
