<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.corrwatch</groupId>
    <artifactId>corrwatch</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>corrwatch-bench</artifactId>
  <description>Benchmarks and the evaluations that the docs quote.</description>

  <properties>
    <module.name>org.corrwatch.bench</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.corrwatch</groupId>
      <artifactId>corrwatch-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
