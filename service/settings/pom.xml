<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.heopack</groupId>
    <artifactId>heopack-parent</artifactId>
    <version>0.4.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>heopack-settings</artifactId>
  <description>The settings of the service and of the commands that talk to Kafka</description>

  <dependencies>
    <dependency>
      <groupId>io.heopack</groupId>
      <artifactId>heopack-support</artifactId>
    </dependency>
    <dependency>
      <groupId>io.heopack</groupId>
      <artifactId>heopack-translate</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micronaut</groupId>
      <artifactId>micronaut-context</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.hakky54</groupId>
      <artifactId>ayza</artifactId>
      <version>10.1.2</version>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.heopack</groupId>
      <artifactId>heopack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
