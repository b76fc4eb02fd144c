<!-- The Apache Spark that the tests run against. Nothing is built: Maven only fetches these jars. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>sparklet</groupId>
  <artifactId>test-spark</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.1.4</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-pipelines_2.13</artifactId>
      <version>4.1.4</version>
    </dependency>
    <!-- The server's jar is one patch release behind, as 4.1.4 of it could not be had. It runs on the engine above. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-connect_2.13</artifactId>
      <version>4.1.3</version>
    </dependency>
  </dependencies>
</project>
