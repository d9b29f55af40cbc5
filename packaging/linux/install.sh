#!/bin/sh
# Installs celgraph for this user alone. With --uninstall, removes it, and keeps the user's own presets and settings.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
bin=$HOME/.local/bin
data=${XDG_DATA_HOME:-$HOME/.local/share}

shared_files() {
    (cd "$here/share" && find . -type f)
}

add_files() {
    install -D -m 755 "$here/bin/celgraph" "$bin/celgraph"
    shared_files | while read -r file; do install -D -m 644 "$here/share/$file" "$data/$file"; done
    # The desktop's PATH may lack the program's folder. A desktop entry unescapes its Exec line twice.
    quoted=$(printf '%s\n' "$bin/celgraph" | sed -e 's/[\\"`$]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
    {
        grep -v '^Exec=' "$here/share/applications/celgraph.desktop"
        printf 'Exec="%s" %%f\n' "$quoted"
    } >"$data/applications/celgraph.desktop"
}

remove_files() {
    rm -f "$bin/celgraph"
    shared_files | while read -r file; do rm -f "$data/$file"; done
    rmdir "$data/doc/celgraph" 2>/dev/null || true
}

tell_the_desktop() {
    if [ -d "$data/mime/packages" ] && command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
    if [ -d "$data/applications" ] && command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
    # Desktops look for new icons when this folder's time changes.
    touch -c "$data/icons/hicolor"
}

case $* in
'')
    add_files
    tell_the_desktop
    echo "celgraph is installed. Start it from your applications menu, or run $bin/celgraph"
    ;;
--uninstall)
    remove_files
    tell_the_desktop
    echo "celgraph is removed. Your own presets and settings were kept."
    ;;
*)
    echo "Usage: $0 [--uninstall]" >&2
    exit 2
    ;;
esac
