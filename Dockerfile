FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN JAVA_OPTS=-Xshare:off ./heopack --version && mv service/cli/target/heopack-*/heopack-* /opt/heopack

FROM eclipse-temurin:17-jre
# curl is for the health check.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home heopack
COPY --from=build /opt/heopack /opt/heopack
RUN /opt/heopack/libexec/cache-classes java /opt/heopack/classes.jsa
USER 10001
ENV MICRONAUT_SERVER_HOST=0.0.0.0 JAVA_OPTS=-XX:MaxRAMPercentage=70 HEOPACK_DATA_DIR=none
EXPOSE 8080 9464
ENTRYPOINT ["/opt/heopack/bin/heopack"]
CMD ["serve"]
