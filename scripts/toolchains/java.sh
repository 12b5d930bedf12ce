command -v javac >/dev/null || apt_install default-jdk-headless
command -v mvn >/dev/null || apt_install maven

# maven_jars FOLDER GROUP:ARTIFACT:VERSION...: copies the jars, and all that they need, there.
maven_jars() {
  local folder=$1 coordinates group artifact version
  shift
  rm -rf "$folder"
  mkdir -p "$folder"
  {
    echo '<project><modelVersion>4.0.0</modelVersion>'
    echo '<groupId>tools</groupId><artifactId>tools</artifactId><version>1</version><dependencies>'
    for coordinates in "$@"; do
      IFS=: read -r group artifact version <<<"$coordinates"
      echo "<dependency><groupId>$group</groupId><artifactId>$artifact</artifactId>"
      echo "<version>$version</version></dependency>"
    done
    echo '</dependencies></project>'
  } >"$folder/pom.xml"
  mvn -q -B -f "$folder/pom.xml" -DoutputDirectory="$folder" \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies
}

once unirest maven_jars "$TOOLS/unirest" com.konghq:unirest-java-core:4.11.11
once okhttp maven_jars "$TOOLS/okhttp" com.squareup.okhttp3:okhttp-jvm:5.5.1
# For `parseJson`.
once gson maven_jars "$TOOLS/gson" com.google.code.gson:gson:2.8.9
# Without a logger, SLF4J complains on standard error.
once asynchttp maven_jars "$TOOLS/asynchttp" \
  org.asynchttpclient:async-http-client:3.0.14 org.slf4j:slf4j-nop:2.0.17
