<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>voterlab</groupId>
    <artifactId>voterlab-parent</artifactId>
    <version>0.5.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>voterlab-tornado</artifactId>
  <description>Runs the kernels on a GPU through TornadoVM</description>

  <dependencies>
    <dependency>
      <groupId>voterlab</groupId>
      <artifactId>voterlab-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- The SDK's own jar, which is on the module path at run time. No registry is asked for it. -->
      <groupId>io.github.beehive-lab</groupId>
      <artifactId>tornado-api</artifactId>
      <version>5.2.0-jdk25</version>
      <scope>system</scope>
      <systemPath>${env.TORNADOVM_HOME}/share/java/tornado/tornado-api-5.2.0-jdk25.jar</systemPath>
    </dependency>
  </dependencies>
</project>
