package io.heopack.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyLedgerTest {
    private static final UUID KEY = new UUID(0, 1);
    private static final UUID BODY = new UUID(0, 2);
    private static final UUID FIRST = new UUID(0, 3);
    private static final UUID SECOND = new UUID(0, 4);

    private final KeyLedger ledger = new KeyLedger(2);

    @Test
    void theFirstClaimWinsUntilItsLeaseRunsOut() {
        write("claimed", BODY, FIRST, 1_000);
        assertThat(write("claimed", BODY, SECOND, 1_000 + KeyLedger.LEASE_MILLIS)
                        .holder())
                .isEqualTo(FIRST);
        assertThat(write("claimed", SECOND, SECOND, 60_000).holder())
                .as("another body")
                .isEqualTo(FIRST);

        assertThat(write("claimed", BODY, SECOND, 60_000))
                .isEqualTo(new KeyLedger.Entry(BODY, FIRST, SECOND, 1_000, 60_000, true));
        assertThat(write("released", BODY, SECOND, 60_001))
                .as("the first call may have sent it")
                .isNotNull();
    }

    @Test
    void aSentKeyLastsForADay() {
        write("claimed", BODY, FIRST, 0);
        write("sent", BODY, FIRST, 1);

        assertThat(write("claimed", BODY, SECOND, KeyLedger.KEPT_MILLIS).isSent())
                .isTrue();
        assertThat(write("claimed", BODY, SECOND, KeyLedger.KEPT_MILLIS + 1).submission())
                .isEqualTo(SECOND);
    }

    @Test
    void onlyItsHolderReleasesAKey() {
        write("claimed", BODY, FIRST, 0);

        assertThat(write("released", BODY, SECOND, 1)).isNotNull();
        assertThat(write("released", BODY, FIRST, 2)).isNull();
    }

    @Test
    void foreignRecordsArePassedOver() {
        ledger.apply(KEY.toString(), "claimed by nobody", 0);

        assertThat(ledger.find(KEY)).isNull();
    }

    @Test
    void aFullLedgerNeverTakesALiveKeyForAFreeOne() {
        Stream.of(KEY, FIRST, SECOND).forEach(key -> ledger.apply(key.toString(), "sent " + BODY + " " + FIRST, 0));

        assertThat(write("claimed", BODY, SECOND, 1)).isNull();
        assertThat(ledger.knows(KEY)).isFalse();
        assertThat(ledger.knows(new UUID(7, 7))).isTrue();
    }

    @Test
    void aKeyThatIsUsedAgainAfterItsDayIsTheNewest() {
        Stream.of(KEY, FIRST).forEach(key -> ledger.apply(key.toString(), "sent " + BODY + " " + FIRST, 0));
        write("claimed", BODY, SECOND, KeyLedger.KEPT_MILLIS + 1);

        ledger.apply(SECOND.toString(), "claimed " + BODY + " " + FIRST, KeyLedger.KEPT_MILLIS + 2);

        assertThat(ledger.find(KEY).holder()).isEqualTo(SECOND);
    }

    private KeyLedger.Entry write(String word, UUID body, UUID id, long timestamp) {
        ledger.apply(KEY.toString(), word + " " + body + " " + id, timestamp);
        return ledger.find(KEY);
    }
}
