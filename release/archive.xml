<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <fileSets>
    <!-- These keep their paths, so that the docs' links and the clients' builds work as in a checkout. -->
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>*.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>deploy/**</include>
        <include>proto/src/main/protobuf/**</include>
        <include>clients/c/**</include>
        <include>clients/python/**</include>
        <include>clients/code-saturne/**</include>
        <include>clients/java/README.md</include>
        <include>clients/java/example/**</include>
        <include>clients/openfoam/README.md</include>
        <include>clients/openfoam/examples/**</include>
        <include>clients/openfoam/solver/*</include>
        <include>clients/openfoam/solver/Make/files</include>
        <include>clients/openfoam/solver/Make/options</include>
        <!-- The OpenFOAM tutorial runs these. -->
        <include>benchmarks/adapters/goldschmidt</include>
        <include>benchmarks/adapters/tutorials.py</include>
        <!-- The guides to code_saturne and OpenFOAM run it. -->
        <include>benchmarks/adapters/curtain.yaml</include>
      </includes>
      <excludes>
        <exclude>**/runs/**</exclude>
        <exclude>**/target/**</exclude>
        <exclude>**/__pycache__/**</exclude>
        <exclude>clients/c/build/**</exclude>
        <exclude>clients/python/tests/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>../cli/src/main/launcher</directory>
      <outputDirectory>lib</outputDirectory>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>training.*</include>
      </includes>
    </fileSet>
  </fileSets>

  <files>
    <file>
      <source>../simoom</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <!-- With the two jars below, these make a Maven repository that holds the Java client. -->
    <file>
      <source>../pom.xml</source>
      <outputDirectory>clients/java/repository/dev/simoom/simoom-parent/${project.version}</outputDirectory>
      <destName>simoom-parent-${project.version}.pom</destName>
    </file>
    <file>
      <source>../proto/pom.xml</source>
      <outputDirectory>clients/java/repository/dev/simoom/simoom-proto/${project.version}</outputDirectory>
      <destName>simoom-proto-${project.version}.pom</destName>
    </file>
    <file>
      <source>../clients/java/pom.xml</source>
      <outputDirectory>clients/java/repository/dev/simoom/simoom-client/${project.version}</outputDirectory>
      <destName>simoom-client-${project.version}.pom</destName>
    </file>
  </files>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
    </dependencySet>
    <dependencySet>
      <outputDirectory>clients/java/repository/dev/simoom</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}/${artifact.version}/${artifact.artifactId}-${artifact.version}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <includes>
        <include>dev.simoom:simoom-client</include>
        <include>dev.simoom:simoom-proto</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
