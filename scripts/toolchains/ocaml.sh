apt_install ocaml-nox ocaml-findlib libcohttp-lwt-unix-ocaml-dev libyojson-ocaml-dev
