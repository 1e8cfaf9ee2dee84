package io.heopack.server.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.settings.Settings;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class InFlightCapsTest {
    private static final int BYTES = 3_200_000;

    private final FakeJobs jobs = new FakeJobs();
    private long now;
    private final InFlightCaps caps = new InFlightCaps(new Settings.InFlight(400, BYTES, 1), () -> now);
    private final InFlight light = caps.addTenant(1);
    private final InFlight heavy = caps.addTenant(3);

    @Test
    void aLoneFloodLeavesRoomForAnotherTenantWithinTheCap() {
        assertThat(fill(light, 0)).isEqualTo(362);
        assertThat(fill(heavy, 0)).isEqualTo(38);
    }

    @Test
    void asJobsEndTheRoomGoesByWeightAndThenBackToWhoeverWantsIt() {
        fill(light, 0);
        fill(heavy, 0);
        for (int ended = 0; ended < 1_000; ended++) {
            InFlight ending = ended % 2 == 0 ? light : heavy;
            ending.remove(ending.matching(job -> true).get(0));
            fill(light, 0);
            fill(heavy, 0);
        }
        assertThat(light.count()).isBetween(99, 101);
        assertThat(light.count() + heavy.count()).isEqualTo(400);

        heavy.matching(job -> true).forEach(heavy::remove);
        now += TimeUnit.SECONDS.toNanos(1);
        fill(light, 0);

        assertThat(light.count()).isEqualTo(362);
    }

    @Test
    void oneTenantsHugeAndSmallRecordsLeaveRoomForAnothersOfAnySize() {
        fill(light, BYTES / 2 - 1_000);
        fill(light, BYTES / 40);

        assertThat(fill(heavy, BYTES / 2)).isEqualTo(1);
        assertThat(fill(heavy, 1_000)).isPositive();
        assertThat(light.bytes() + heavy.bytes()).isLessThan(BYTES + BYTES / 2 + BYTES / 4);
    }

    @Test
    void betweenTwoSuspectsOthersGetAsLongAsTheFirstTook() {
        Job suspect = light.admit(0, true, () -> jobs.suspect("first"));
        assertThat(fill(heavy, 0)).isZero();
        now += TimeUnit.SECONDS.toNanos(3);
        suspect.noteSurvivedAlone();

        assertThat(light.admit(0, true, () -> jobs.suspect("second"))).isNull();
        assertThat(heavy.admit(0, false, () -> jobs.start("other", 0))).isNotNull();
        now += TimeUnit.SECONDS.toNanos(3);
        assertThat(light.admit(0, true, () -> jobs.suspect("second"))).isNotNull();
    }

    private int fill(InFlight tenant, int recordBytes) {
        int admitted = 0;
        while (tenant.admit(recordBytes + 200, false, () -> jobs.start("job", recordBytes)) != null) {
            admitted++;
        }
        return admitted;
    }
}
