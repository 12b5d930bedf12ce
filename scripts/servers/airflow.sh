#!/usr/bin/env bash
# Airflow's API server on SQLite, with its example DAGs and no scheduler.
source "$(dirname "$0")/common.sh"
pip_install airflow apache-airflow-core==3.3.2
begin "$@"

clean+=(AIRFLOW_HOME="$PWD" AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_ALL_ADMINS=True)
{ "${clean[@]}" airflow db migrate && "${clean[@]}" airflow dags reserialize; } >setup.log 2>&1
serve "${clean[@]}" airflow api-server --host 127.0.0.1 --port "$port" --workers 1
await "$origin/api/v2/version"
announce '' /openapi.json "Bearer $(fetch "$origin/auth/token" | sed -E 's/.*"access_token":"([^"]*)".*/\1/')"
