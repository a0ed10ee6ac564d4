#!/bin/sh
# Opens the redalloc workbench in your browser. If a double click shows this text, right-click and choose "Run as a Program".
self=$(CDPATH= cd "$(dirname "$0")" && pwd -P)/${0##*/}

# A Linux file manager may give no terminal, and without one there would be no window to close.
if [ ! -t 1 ] && [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] && [ -z "${REDALLOC_IN_TERMINAL:-}" ]; then
    export REDALLOC_IN_TERMINAL=yes
    for terminal in xdg-terminal-exec 'gnome-terminal --' 'ptyxis --' 'konsole -e' 'xfce4-terminal -x' 'x-terminal-emulator -e' 'xterm -e'; do
        if command -v "${terminal% *}" >/dev/null; then exec $terminal sh "$self" "$@"; fi
    done
fi

# New studies are saved in the current folder, which must outlast this version's own.
if [ $# -eq 0 ]; then mkdir -p "$HOME/redalloc studies" && cd "$HOME/redalloc studies" && echo "Studies are saved in $PWD." >&2; fi
echo "redalloc opens in your browser. Keep this window open while you work. To stop, close it or press Ctrl-C." >&2
sh "${self%/*}/bin/redalloc" open "$@"
status=$?
# The window stays, so that an error can be read. Higher codes mean that it was stopped.
if [ $status -gt 0 ] && [ $status -lt 128 ] && [ -t 0 ]; then printf 'Press Enter to close. ' && read -r _; fi
exit $status
