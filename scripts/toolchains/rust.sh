# A package with the libraries already built, so that a test run compiles the snippets alone.
rust_libraries() {
  rm -rf "$TOOLS/rust"
  cargo new -q --vcs none --name snippets "$TOOLS/rust"
  cd "$TOOLS/rust"
  printf '\n[profile.dev]\ndebug = false\nincremental = false\n' >>Cargo.toml
  cargo add -q "$1" --features "$2"
  cargo add -q "$3"
  cargo build -q
}

once rust rust_libraries reqwest@0.13 blocking,form,gzip,json,multipart,query serde_json@1
