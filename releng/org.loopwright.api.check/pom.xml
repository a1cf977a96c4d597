<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loopwright</groupId>
    <artifactId>org.loopwright.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <!-- Checks the API against its baseline, and adds the Javadoc and the kit's class path to the p2 repository. -->
  <artifactId>org.loopwright.api.check</artifactId>
  <packaging>pom</packaging>
  <properties>
    <site>${root.dir}/releng/org.loopwright.repository/target/repository</site>
  </properties>
  <dependencies>
    <!-- Puts this module after the repository. -->
    <dependency>
      <groupId>org.loopwright</groupId>
      <artifactId>org.loopwright.repository</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <mkdir dir="${project.build.directory}/classes"/>
                <javac srcdir="src" destdir="${project.build.directory}/classes" includeantruntime="false" encoding="UTF-8"/>
                <presetdef name="api">
                  <java classname="Api" classpath="${project.build.directory}/classes" fork="true" failonerror="true">
                    <arg file="${root.dir}"/>
                    <arg file="${site}/plugins"/>
                  </java>
                </presetdef>
                <api><arg value="check"/></api>

                <delete dir="${project.build.directory}/javadoc"/>
                <api><arg value="javadoc"/><arg file="${project.build.directory}/javadoc"/></api>
                <zip destfile="${site}/loopwright-javadoc.zip" basedir="${project.build.directory}/javadoc"/>

                <manifestclasspath property="kit" jarfile="${site}/loopwright-kit.jar">
                  <classpath>
                    <fileset dir="${site}/plugins">
                      <filename regex="^org\.loopwright\.(base|numerics|equations|api|model|tables|engine|conformance)_"/>
                    </fileset>
                    <fileset dir="${site}/plugins">
                      <filename regex="^org\.eclipse\.(emf\.(common|ecore|edit)|osgi|jdt\.annotation)_"/>
                    </fileset>
                    <fileset dir="${site}/plugins">
                      <filename regex="^org\.(hipparchus\.core|objectweb\.asm|osgi\.service\.component\.annotations)_"/>
                    </fileset>
                  </classpath>
                </manifestclasspath>
                <jar destfile="${site}/loopwright-kit.jar">
                  <manifest><attribute name="Class-Path" value="${kit}"/></manifest>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
