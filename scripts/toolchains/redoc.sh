# Only the browser bundles are needed, so the packages are unpacked without their dependencies.
unpack_redoc() {
  local folder="$TOOLS/redoc/${1%%.*}" archive
  mkdir -p "$folder"
  archive=$(npm pack --silent --pack-destination "$folder" "redoc@$1")
  tar -xzf "$folder/$archive" -C "$folder" --strip-components=2 package/bundles/redoc.standalone.js
  rm "$folder/$archive"
}

once redoc2 unpack_redoc 2.5.4
once redoc3 unpack_redoc 3.0.1
