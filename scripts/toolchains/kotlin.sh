# shellcheck source=/dev/null
source "$recipes/java.sh"

once kotlin maven_jars "$TOOLS/kotlin" org.jetbrains.kotlin:kotlin-compiler:2.4.21
