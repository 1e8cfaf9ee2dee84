package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.Volumes;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.IndexSet;

/**
 * What a walk steers by beside the cost, in volumes: the urgency of the missing pieces, and how far the bins' room is from being in one place.
 * Only differences of it mean anything.
 */
final class Energy implements Placement.Observer {
    /** Room in one bin is worth more than the same room spread over several. */
    private static final double CONCENTRATION = 0.3;
    /** A piece that stays missing for a move becomes this much more urgent. */
    private static final double GROWTH = 0.02;

    private static final double MOST_URGENT = 1e6;

    private final Placement placement;
    private final Volumes volumes;
    private final double[] extraUrgency;
    private final IndexSet raised;
    private final double ofAFamily;
    private double missing;
    private double missingVolume;
    private double disorder;

    Energy(Placement placement) {
        this.placement = placement;
        volumes = placement.volumes;
        extraUrgency = new double[placement.instance.classCount()];
        raised = new IndexSet(extraUrgency.length);
        ofAFamily = placement.instance.families().areLimited() ? 0.2 * volumes.mean() : 0;
        placement.observe(this);
    }

    double urgency(int item) {
        return baseUrgency(item) + extraUrgency[item];
    }

    /** The urgency of all missing pieces. */
    double missing() {
        return missing;
    }

    /** The same as if none had become more urgent. */
    double missingVolume() {
        return missingVolume;
    }

    double disorder() {
        return disorder;
    }

    void raiseUrgency(int item) {
        extraUrgency[item] =
                Math.min(MOST_URGENT, extraUrgency[item] + GROWTH * (volumes.mean() + 0.2 * urgency(item)));
        raised.set(item, true);
    }

    void resetUrgencies() {
        for (int at = 0; at < raised.size(); at++) {
            extraUrgency[raised.get(at)] = 0;
        }
        raised.clear();
    }

    @Override
    public void before(PlacedBin bin) {
        disorder -= disorderOf(bin);
    }

    @Override
    public void after(PlacedBin bin, int item, int change) {
        disorder += disorderOf(bin);
        if (!placement.instance.classes().isOptional(item)) {
            missing -= urgency(item) * change * bin.count();
            missingVolume -= baseUrgency(item) * change * bin.count();
        }
    }

    private double baseUrgency(int item) {
        return volumes.worthOf(item) + 0.05 * volumes.mean();
    }

    private double disorderOf(PlacedBin bin) {

        double setups = volumes.of(0, bin.setupSize());
        double pieces = bin.worth();

        return bin.count()
                * (setups
                        + ofAFamily * bin.familyCount()
                        - CONCENTRATION * pieces * pieces / (volumes.worthOfType(bin.type()) + 1e-12));
    }
}
