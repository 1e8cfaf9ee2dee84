<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.heopack</groupId>
    <artifactId>heopack-parent</artifactId>
    <version>0.4.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>heopack-schemas</artifactId>
  <description>The messages, their framing and the topic names</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>avro</directory>
        <targetPath>io/heopack/schemas/current</targetPath>
      </resource>
      <resource>
        <directory>released</directory>
        <targetPath>io/heopack/schemas/released</targetPath>
      </resource>
      <resource>
        <directory>.</directory>
        <includes>
          <include>openapi.yaml</include>
        </includes>
        <targetPath>io/heopack/schemas</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <configuration>
          <sourceDirectory>${project.basedir}/avro</sourceDirectory>
          <templateDirectory>${project.basedir}/templates/</templateDirectory>
          <stringType>String</stringType>
          <recordSpecificClass>io.heopack.schemas.TrustedRecord</recordSpecificClass>
        </configuration>
        <!-- Each file stands alone, so two define Pattern. One run of the parser refuses that: hence two runs. -->
        <executions>
          <execution>
            <id>requests</id>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <includes>
                <include>*Request.avsc</include>
              </includes>
            </configuration>
          </execution>
          <execution>
            <id>replies</id>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <excludes>
                <exclude>*Request.avsc</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
