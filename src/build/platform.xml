<!-- Makes NAME-PLATFORM.zip from NAME-bin.zip: a Java runtime and a file to double-click go in, and other platforms' natives come out. -->
<project default="archive">
  <target name="platform">
    <condition property="system" value="win32"><os family="windows"/></condition>
    <condition property="system" value="darwin"><os family="mac"/></condition>
    <property name="system" value="linux"/>
    <condition property="processor" value="x86-64" else="${os.arch}"><matches string="${os.arch}" pattern="^(amd64|x86_64)$"/></condition>
    <!-- OR-Tools' names for the systems are not the ones that users know. -->
    <condition property="label" value="windows"><equals arg1="${system}" arg2="win32"/></condition>
    <condition property="label" value="macos" else="linux"><equals arg1="${system}" arg2="darwin"/></condition>
    <condition property="ending" value="cmd"><equals arg1="${system}" arg2="win32"/></condition>
    <condition property="ending" value="command" else="sh"><equals arg1="${system}" arg2="darwin"/></condition>
    <condition property="script" value="open.cmd" else="open.sh"><equals arg1="${system}" arg2="win32"/></condition>
    <property name="top" value="${name}-${label}-${processor}"/>
    <property name="folder" location="${target}/platform"/>
    <delete dir="${folder}"/>
    <delete file="${target}/${top}.zip"/>
  </target>

  <!-- POI needs java.desktop and jdk.unsupported, Commons CSV java.sql, and OR-Tools' loader jdk.zipfs. Tables in East Asian
       encodings need jdk.charsets, and the workbench jdk.httpserver. -->
  <target name="runtime" depends="platform">
    <exec executable="${java.home}/bin/jlink" resultproperty="status" failifexecutionfails="false">
      <arg line="--add-modules java.desktop,java.logging,java.sql,java.xml,jdk.charsets,jdk.httpserver,jdk.unsupported,jdk.zipfs"/>
      <arg line="--strip-java-debug-attributes --no-header-files --no-man-pages --output"/>
      <arg file="${folder}/runtime"/>
    </exec>
    <condition property="linked"><equals arg1="${status}" arg2="0"/></condition>
  </target>

  <target name="warn" depends="runtime" unless="linked">
    <echo level="warning">This JDK's jlink could not make a runtime, so ${top}.zip was not made. It may need its jmods package.</echo>
  </target>

  <target name="archive" depends="warn" if="linked">
    <!-- The runtime's own class-data file, which jlink leaves out. -->
    <exec executable="${folder}/runtime/bin/java" outputproperty="ignored"><arg value="-Xshare:dump"/></exec>
    <echo file="${folder}/runtime/SOURCE.txt">${java.runtime.name} ${java.runtime.version}, from ${java.vendor}, ${java.vendor.url}&#10;</echo>
    <unzip src="${target}/${name}-bin.zip" dest="${folder}">
      <patternset excludes="*/lib/ortools-linux-* */lib/ortools-darwin-* */lib/ortools-win32-*"/>
      <cutdirsmapper dirs="1"/>
    </unzip>
    <unzip src="${target}/${name}-bin.zip" dest="${folder}">
      <patternset includes="*/lib/ortools-${system}-${processor}-*"/>
      <cutdirsmapper dirs="1"/>
    </unzip>
    <copy file="src/build/workbench/${script}" tofile="${folder}/Open redalloc.${ending}"/>
    <property name="programs" value="Open* bin/redalloc runtime/bin/** runtime/lib/jspawnhelper runtime/lib/jexec"/>
    <zip destfile="${target}/${top}.zip">
      <zipfileset dir="${folder}" prefix="${top}" excludes="${programs}"/>
      <zipfileset dir="${folder}" prefix="${top}" includes="${programs}" filemode="755"/>
    </zip>
    <delete dir="${folder}"/>
  </target>
</project>
