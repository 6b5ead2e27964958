#!/usr/bin/env bash
# Builds a wheel, installs it alone in a clean environment, and runs the Russian demo outside the checkout.
# Given a git URL, it installs from that instead.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bin=$root/.venv/bin
cd "$work"

if [ $# -eq 0 ]; then
  "$bin/python" -m build --installer uv --outdir dist "$root" > build.log 2>&1 || { cat build.log; exit 1; }
  set -- dist/*.whl
fi
"$bin/python" -m venv --without-pip env
"$bin/uv" pip install --quiet --python env --constraint "$root/constraints.txt" "$1"

# Every file that the checkout's package has must have been installed.
installed=$(env/bin/python -c 'import crisismon, os; print(os.path.dirname(crisismon.__file__))')
(cd "$root" && find crisismon config flows migrations -type f ! -path '*/__pycache__/*') | while read -r file; do
  [ -f "$installed/${file#crisismon/}" ] || { echo "Not installed: $file"; exit 1; }
done

env -u PYTHONDONTWRITEBYTECODE env/bin/crisismon demo --language ru > demo.log 2>&1 || { cat demo.log; exit 1; }
grep -q 'скрытая → острая' demo.log && grep -q 'Масштаб' demo-workspace/reports/index.html || { cat demo.log; exit 1; }
echo "The demo runs from $1."
