package io.heopack.server.health;

import io.micronaut.core.async.publisher.Publishers;
import io.micronaut.management.health.indicator.HealthIndicator;
import io.micronaut.management.health.indicator.HealthResult;
import jakarta.inject.Singleton;

/** Gives {@link Health#liveness} to Micronaut's routes. */
@Singleton
@io.micronaut.management.health.indicator.annotation.Liveness
final class Liveness implements HealthIndicator {
    private final Health health;

    Liveness(Health health) {
        this.health = health;
    }

    @Override
    public org.reactivestreams.Publisher<HealthResult> getResult() {
        return Publishers.just(health.liveness().toResult());
    }
}
