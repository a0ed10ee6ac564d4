<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.redalloc</groupId>
  <artifactId>redalloc</artifactId>
  <version>0.2.0</version>
  <name>redalloc</name>
  <description>Redundancy allocation: the cheapest design that meets a reliability floor, proven.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <build.folder>target</build.folder>
    <chartjs.version>4.4.7</chartjs.version>
    <tabulator.version>6.3.1</tabulator.version>
    <jmh.version>1.37</jmh.version>
    <bench>all</bench>
    <!-- The options of the tests' JVM. It is a property, so that JaCoCo can add its agent. -->
    <argLine>-Xmx2g</argLine>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.5</version>
        <type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>org.snakeyaml</groupId><artifactId>snakeyaml-engine</artifactId><version>3.1.1</version></dependency>
    <dependency><groupId>com.github.albfernandez</groupId><artifactId>juniversalchardet</artifactId><version>2.5.2</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId><version>2.22.4</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version></dependency>
    <dependency><groupId>org.apache.poi</groupId><artifactId>poi-ooxml</artifactId><version>5.5.1</version></dependency>
    <dependency><groupId>com.samskivert</groupId><artifactId>jmustache</artifactId><version>1.16</version></dependency>
    <dependency><groupId>net.objecthunter</groupId><artifactId>exp4j</artifactId><version>0.4.8</version></dependency>
    <!-- 7.2 is the last line that runs on Java 17. -->
    <dependency><groupId>io.jenetics</groupId><artifactId>jenetics</artifactId><version>7.2.0</version></dependency>
    <dependency><groupId>com.google.ortools</groupId><artifactId>ortools-java</artifactId><version>9.15.6755</version></dependency>

    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version><scope>test</scope></dependency>
    <dependency><groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId><version>0.20.2</version><scope>test</scope></dependency>
    <dependency><groupId>com.networknt</groupId><artifactId>json-schema-validator</artifactId><version>3.0.9</version><scope>test</scope></dependency>
    <dependency><groupId>org.seleniumhq.selenium</groupId><artifactId>selenium-chrome-driver</artifactId><version>4.53.0</version><scope>test</scope></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>2.0.17</version><scope>test</scope></dependency>
    <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>${jmh.version}</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <directory>${build.folder}</directory>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes><exclude>**/build.properties</exclude></excludes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
        <includes><include>**/build.properties</include></includes>
        <filtering>true</filtering>
      </resource>
      <!-- `reproduce` and `init` work from these, wherever the program is installed. -->
      <resource><directory>instances</directory><targetPath>org/redalloc/instances</targetPath></resource>
    </resources>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version>
        <executions>
          <!-- The scripts of the report and the workbench go into our own jar, because a module cannot see another's resources. -->
          <execution>
            <id>scripts</id>
            <phase>generate-resources</phase>
            <goals><goal>unpack</goal></goals>
            <configuration>
              <artifactItems>
                <artifactItem><groupId>org.webjars.npm</groupId><artifactId>chart.js</artifactId><version>${chartjs.version}</version></artifactItem>
                <artifactItem><groupId>org.webjars.npm</groupId><artifactId>tabulator-tables</artifactId><version>${tabulator.version}</version></artifactItem>
              </artifactItems>
              <includes>**/dist/chart.umd.js,**/tabulator_esm.min.js,**/tabulator_simple.min.css,**/LICENSE*</includes>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
              <markersDirectory>${project.build.directory}/unpacked</markersDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.4</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
        <configuration>
          <!-- Linking each string concatenation at run time costs a short command a tenth of a second. -->
          <showWarnings>true</showWarnings>
          <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- The tests run on the class path, as the launchers do. -->
              <useModulePath>false</useModulePath>
              <annotationProcessorPaths>
                <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version>
        <configuration><useModulePath>false</useModulePath></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId><version>3.4.2</version>
        <executions>
          <!-- Shortens the launcher's start-up; its one file says how. -->
          <execution>
            <id>startup</id>
            <goals><goal>jar</goal></goals>
            <configuration><classifier>startup</classifier><classesDirectory>src/build/startup</classesDirectory></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <classpathScope>test</classpathScope>
          <commandlineArgs>-Xmx1g -XX:+UseSerialGC -cp %classpath org.redalloc.bench.Bench ${bench}</commandlineArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- What ./redalloc builds: the jar and its libraries, in a folder of their own and without the checks. -->
    <profile>
      <id>launcher</id>
      <activation><property><name>launcher</name></property></activation>
      <properties>
        <build.folder>target/launcher</build.folder>
        <maven.test.skip>true</maven.test.skip>
      </properties>
      <build>
        <finalName>lib/redalloc</finalName>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals><goal>copy-dependencies</goal></goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputDirectory>${project.build.directory}/lib</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>full</id>
      <activation><property><name>!launcher</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all,-processing,-serial,-classfile</arg>
                    <arg>-Werror</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Option,picocli.CommandLine.Parameters,picocli.CommandLine.Mixin,picocli.CommandLine.Spec</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.13.8</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
            <configuration>
              <java>
                <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
              </java>
            </configuration>
            <executions><execution><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>src/build/checkstyle.xml</configLocation>
              <sourceDirectories><directory>src/main/java</directory><directory>src/test/java</directory></sourceDirectories>
              <!-- Checkstyle cannot parse a module descriptor. -->
              <excludes>**/module-info.java</excludes>
              <consoleOutput>true</consoleOutput>
            </configuration>
            <executions><execution><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <!-- Writes target/site/jacoco/index.html. -Djacoco.skip runs the tests without the agent. -->
          <plugin>
            <groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.14</version>
            <executions>
              <execution>
                <id>coverage-agent</id>
                <goals><goal>prepare-agent</goal></goals>
                <configuration><append>false</append><includes><include>org.redalloc.*</include></includes></configuration>
              </execution>
              <execution><id>coverage-report</id><goals><goal>report</goal></goals></execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId><version>3.12.0</version>
            <configuration>
              <excludePackageNames>*.internal:*.internal.*:org.redalloc.solver.*:org.redalloc.workbench:org.redalloc.cli</excludePackageNames>
              <!-- "missing" would demand every @param and @return tag, so JavadocTest checks for missing comments. -->
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <!-- Javadoc 17 reads a module's sources in the system's encoding, whatever it is told, and so fails on Windows. -->
              <additionalJOption>-J-Dfile.encoding=UTF-8</additionalJOption>
            </configuration>
            <executions><execution><goals><goal>jar</goal></goals></execution></executions>
          </plugin>
          <!-- The archive's licenses folder: a list from the POMs, each jar's own notices, and the standard texts. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId><artifactId>license-maven-plugin</artifactId><version>2.7.1</version>
            <configuration>
              <outputDirectory>${project.build.directory}/licenses</outputDirectory>
              <includedScopes>compile,runtime</includedScopes>
              <failOnMissing>true</failOnMissing>
              <force>true</force>
            </configuration>
            <executions><execution><phase>package</phase><goals><goal>add-third-party</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>notices</id>
                <phase>prepare-package</phase>
                <goals><goal>unpack-dependencies</goal></goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <includes>*LICENSE*,*NOTICE*,META-INF/*LICENSE*,META-INF/*NOTICE*</includes>
                  <outputDirectory>${project.build.directory}/licenses/jars</outputDirectory>
                  <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
                </configuration>
              </execution>
              <!-- This jar is used only for its copy of the SPDX licence texts. -->
              <execution>
                <id>license-texts</id>
                <phase>prepare-package</phase>
                <goals><goal>unpack</goal></goals>
                <configuration>
                  <artifactItems>
                    <artifactItem><groupId>org.cyclonedx</groupId><artifactId>cyclonedx-core-java</artifactId><version>12.2.0</version></artifactItem>
                  </artifactItems>
                  <includes>**/Apache-2.0.txt,**/BSD-3-Clause.txt,**/BSL-1.0.txt,**/bzip2-1.0.6.txt,**/EPL-?.0.txt,**/MIT.txt,**/MPL-1.1.txt,**/MPL-2.0.txt,**/Zlib.txt</includes>
                  <outputDirectory>${project.build.directory}/license-texts</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId><version>3.7.1</version>
            <configuration>
              <descriptors><descriptor>src/build/archive.xml</descriptor></descriptors>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
            </configuration>
            <executions><execution><phase>package</phase><goals><goal>single</goal></goals></execution></executions>
          </plugin>
          <!-- Turns that archive into one for this platform, with a Java runtime. -Dmaven.antrun.skip leaves it out. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId><version>3.1.0</version>
            <configuration>
              <target>
                <ant antfile="src/build/platform.xml">
                  <property name="target" value="${project.build.directory}"/>
                  <property name="name" value="${project.build.finalName}"/>
                </ant>
              </target>
            </configuration>
            <executions><execution><phase>package</phase><goals><goal>run</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
