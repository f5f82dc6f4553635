<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip that users install. docs/install.md says what goes where. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>fidmap</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>fidmap.cmd</source>
      <lineEnding>windows</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/FIDMap_.jar</source>
      <outputDirectory>plugins</outputDirectory>
    </file>
    <file>
      <source>src/assembly/THIRD-PARTY.txt</source>
      <outputDirectory>licences</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>CITATION.cff</include>
        <include>docs/**</include>
        <include>test-data/phantom.nii.gz</include>
        <include>test-data/tissue.nii.gz</include>
      </includes>
    </fileSet>
    <!-- What plain ImageJ lacks and Fiji has. -->
    <fileSet>
      <directory>${project.build.directory}/lib</directory>
      <outputDirectory>jars</outputDirectory>
      <excludes>
        <exclude>ij-*.jar</exclude>
        <exclude>picocli-*.jar</exclude>
      </excludes>
    </fileSet>
    <!-- What the command line alone needs. -->
    <fileSet>
      <directory>${project.build.directory}/lib</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>picocli-*.jar</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <!-- Its licence file begins with the Apache License, which Gson and picocli have too. -->
    <dependencySet>
      <outputDirectory>licences/commons-math3</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.apache.commons:commons-math3</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>META-INF/LICENSE.txt</include>
          <include>META-INF/NOTICE.txt</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
