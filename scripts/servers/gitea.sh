#!/usr/bin/env bash
# Gitea on SQLite, with an administrator called docs.
source "$(dirname "$0")/common.sh"
[ -x "$prefix/bin/gitea" ] ||
  micromamba create -q -y -p "$prefix" -c conda-forge --override-channels gitea=1.25.5 >&2
begin "$@"

cat >app.ini <<INI
RUN_MODE = prod
WORK_PATH = $PWD
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = $port
ROOT_URL = $origin/
OFFLINE_MODE = true
DISABLE_SSH = true
SSH_ROOT_PATH = $PWD/ssh
[database]
DB_TYPE = sqlite3
PATH = $PWD/gitea.db
SQLITE_JOURNAL_MODE = WAL
[security]
INSTALL_LOCK = true
PASSWORD_HASH_ALGO = pbkdf2_v1
[log]
LEVEL = Warn
; Nothing may call another host.
[cron.update_checker]
ENABLED = false
[mailer]
ENABLED = false
[migrations]
ALLOWED_DOMAINS = 127.0.0.1
[picture]
DISABLE_GRAVATAR = true
ENABLE_FEDERATED_AVATAR = false
[webhook]
ALLOWED_HOST_LIST = loopback
INI

gitea=("${clean[@]}" USER="$(id -un)")
# Gitea refuses to run as root.
if [ "$(id -u)" = 0 ]; then
  chown -R nobody .
  gitea=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "${clean[@]}" USER=nobody)
fi
gitea+=("$prefix/bin/gitea" --config "$PWD/app.ini" --work-path "$PWD")

"${gitea[@]}" migrate >setup.log 2>&1
"${gitea[@]}" admin user create --admin --username docs --email docs@example.com \
  --password "$password" --must-change-password=false >>setup.log 2>&1
token=$("${gitea[@]}" admin user generate-access-token --username docs --scopes all --raw | tail -n 1)
serve "${gitea[@]}" web
await "$origin/api/healthz"
announce /api/v1 /swagger.v1.json "token $token"
