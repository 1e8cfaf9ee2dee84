<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of the oldest broker that heopack claims. It stands outside the build, whose Kafka version would win. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.heopack</groupId>
  <artifactId>oldest-broker</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <properties>
    <broker.version>3.9.1</broker.version>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka_2.13</artifactId>
      <version>${broker.version}</version>
    </dependency>
    <!-- Without a logger, a broker that ends does not say why. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>1.7.36</version>
    </dependency>
  </dependencies>
  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies</defaultGoal>
  </build>
</project>
