# What the try-* scripts share: an empty working folder with spaces in its name, and ways to state what must happen.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# The archives of earlier versions may still lie beside this one's.
version=$(sed -n 's#^  <version>\(.*\)</version>$#\1#p' "$root/pom.xml")
work="$(mktemp -d)/with spaces"
# A launcher may still be making its class-data file there, so a failure to delete is no failure of the trial.
trap 'rm -rf "${work%/*}" || true' EXIT
mkdir "$work"
cd "$work"

# expect CODE PATTERN COMMAND...: the command must exit with the code and print a line that matches.
expect() {
    local code=$1 pattern=$2 status=0
    shift 2
    "$@" >output.txt 2>&1 || status=$?
    if ((status != code)) || ! grep -Eq -- "$pattern" output.txt; then
        echo "FAILED: $* exited $status; expected $code and /$pattern/"
        cat output.txt
        exit 1
    fi
}

try_launcher() {
    for solver in exact ip genetic exhaustive; do
        expect 0 '"cost":24\}' "$1" solve "$2/instances/series-parallel.yaml" --solver $solver --format json
        if grep WARNING output.txt; then echo "FAILED: Java warned with --solver $solver"; exit 1; fi
    done
    expect 0 'cost 31 and 24' "$1" reproduce sah-ghimire
    expect 0 '<canvas' "$1" report "$2/instances/bridge.yaml"
}

# await_class_data COMMAND...: Java must soon take redalloc's classes from a class-data file that the launcher has made.
await_class_data() {
    local deadline=$((SECONDS + 180))
    until JAVA_OPTS=-Xlog:class+load "$@" --version >output.txt && grep -q 'cli.Main source: shared objects file' output.txt; do
        ((SECONDS < deadline)) || { echo "FAILED: $* never used a class-data file"; exit 1; }
        sleep 2
    done
}
