package io.heopack.server.cluster;

import io.heopack.settings.Tenant;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.GroupAuthorizationException;

/**
 * Chooses the consumer group for a prefix. A service without tenants uses the group of the settings, and each tenant has one of its own, so that its
 * rebalances and its missing rights touch no other. But a prefix stays in whichever of the two has served it, however the settings change, since its
 * offsets are there. All instances choose alike, since only the chosen group gets further.
 */
public final class GroupChoice {
    private static final long NEVER_SERVED = -1;

    private final Tenant tenant;
    private final Clients clients;
    private final AdminQueries queries;

    public GroupChoice(Tenant tenant, Clients clients, AdminQueries queries) {
        this.tenant = tenant;
        this.clients = clients;
        this.queries = queries;
    }

    /** Throws {@link KafkaException} if the cluster does not say, since a guess could solve old requests again. */
    public void choose() {
        String shared = clients.serviceGroupId();
        String own = shared + "-" + tenant.topics().prefix();
        long inShared = progressIn(shared);
        long inOwn = progressIfVisible(own);
        clients.useGroup(inShared > inOwn || (inShared == inOwn && tenant.hasServicePrefix()) ? shared : own);
    }

    /** A service that has never had tenants needs no right on their groups. */
    private long progressIfVisible(String group) {
        try {
            return progressIn(group);
        } catch (KafkaException e) {
            if (e.getCause() instanceof GroupAuthorizationException) {
                return NEVER_SERVED;
            }
            throw e;
        }
    }

    private long progressIn(String group) {
        return queries.offsetsOf(group).entrySet().stream()
                .filter(offset -> offset.getKey().topic().equals(tenant.topics().requests()))
                .mapToLong(Map.Entry::getValue)
                .reduce(Long::sum)
                .orElse(NEVER_SERVED);
    }
}
