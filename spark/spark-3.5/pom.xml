<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.symdirect</groupId>
    <artifactId>symdirect</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>spark-3.5</artifactId>
  <description>Runs the spark module's packaged jar and compiled tests on Spark 3.5. It compiles nothing.</description>

  <properties>
    <spark.module>${project.basedir}/..</spark.module>
    <spark.test.home>${spark.module}/target/spark-home</spark.test.home>
  </properties>

  <!-- Spark is built with these versions; left alone, Maven picks older ones through MLlib's dependencies. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.scala-lang</groupId>
        <artifactId>scala-library</artifactId>
        <version>2.12.18</version>
      </dependency>
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-core</artifactId>
        <version>2.15.2</version>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId>
        <version>2.0.7</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.12</artifactId>
      <version>3.5.10</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <testClassesDirectory>${spark.module}/target/test-classes</testClassesDirectory>
          <additionalClasspathElements>
            <element>${spark.module}/target/symdirect-spark.jar</element>
          </additionalClasspathElements>
          <workingDirectory>${spark.module}</workingDirectory>
          <!-- The tests of the internal package do not use Spark. -->
          <includes>
            <include>io/github/symdirect/spark/*Test.java</include>
          </includes>
          <failIfNoTests>true</failIfNoTests>
          <argLine>"@${spark.test.home}/conf/jvm.options" -Xmx1g -XX:TieredStopAtLevel=1</argLine>
          <!-- These tests start no process, so they take only the settings from that installation, and no jar. -->
          <environmentVariables>
            <SPARK_HOME>${spark.test.home}</SPARK_HOME>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>localhost</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
          <systemPropertyVariables>
            <log4j2.configurationFile>${spark.test.home}/conf/log4j2.properties</log4j2.configurationFile>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
