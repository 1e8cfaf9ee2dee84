package io.heopack.files.input.job;

import io.heopack.avro.Objective;
import io.heopack.avro.PackingRequest;
import io.heopack.files.units.Units;
import java.math.BigDecimal;
import java.util.List;

/**
 * A request as read from a file, with all that is needed to show its result in the user's terms.
 *
 * @param report what was read and what was not, in a few sentences
 * @param cutting whether pieces are cut from bars, so that room left is an offcut
 * @param speeds of each bin type, if the user gave workers by their speeds; else empty
 */
public record JobFile(
        PackingRequest request,
        Units units,
        List<String> report,
        FileRows rows,
        boolean cutting,
        List<BigDecimal> speeds,
        StockTable stock) {
    /** Bins that run, or that have zones or further resources, are no bars, even where sizes are lengths or have a kerf. */
    public JobFile {
        cutting &= request.getMinOffcut() > 0
                || request.getBinTypes().stream()
                        .allMatch(type -> type.getHolds().isEmpty()
                                && type.getZone().isEmpty()
                                && type.getLimits().isEmpty());
    }

    /** For a request that came from no file. */
    public static JobFile of(PackingRequest request) {
        return new JobFile(
                request, Units.WHOLE, List.of(), FileRows.NONE, isCutting(request), List.of(), StockTable.NONE);
    }

    static boolean isCutting(PackingRequest request) {
        return request.getObjective() != Objective.BALANCE && (request.getKerf() > 0 || request.getMinOffcut() > 0);
    }
}
