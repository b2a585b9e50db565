<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.bitgrove</groupId>
    <artifactId>bitgrove-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>bitgrove-index-core</artifactId>
  <description>Schema, segments, indexes, SQL and the query engine: a complete in-memory index.</description>

  <properties>
    <scalar.tests.phase>test</scalar.tests.phase>
    <documentation.phase>package</documentation.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.bitgrove</groupId>
      <artifactId>bitgrove-codecs</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.re2j</groupId>
      <artifactId>re2j</artifactId>
    </dependency>
  </dependencies>
</project>
