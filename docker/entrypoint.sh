#!/bin/sh
# Gives a new workspace its first configuration. Only for serve: restore needs the folder empty.
set -eu
settings="$CRISISMON_WORKSPACE/crisismon.yaml"
if [ "$*" = "crisismon serve" ] && [ ! -e "$settings" ]; then
  cp "$(dirname "$0")/crisismon.yaml" "$settings"
fi
exec "$@"
