<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.simoom</groupId>
    <artifactId>simoom-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>simoom-coupler-server</artifactId>
  <description>The run: participants, step loop, recovery and results</description>

  <dependencies>
    <dependency>
      <groupId>dev.simoom</groupId>
      <artifactId>simoom-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.simoom</groupId>
      <artifactId>simoom-proto</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
