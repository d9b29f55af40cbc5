# shellcheck shell=bash
# Opens the editor on a display of its own, and looks at it. Scripts source it after common.sh.

screenshots=${root:?source tools/common.sh first}/target/screenshots
display_process=
editor_process=

fail() {
    echo "$1" >&2
    exit 1
}

start_display() {
    need_packages xvfb:Xvfb xdotool:xdotool imagemagick:import libxkbcommon-x11-0 libxcursor1 libxi6 libxrandr2 libx11-xcb1
    local announcement number
    exec {announcement}< <(exec Xvfb -displayfd 1 -screen 0 1600x950x24 -nolisten tcp -noreset 2>/dev/null)
    display_process=$!
    read -r -t 60 -u "$announcement" number || fail "Xvfb did not start."
    export DISPLAY=:$number
    unset WAYLAND_DISPLAY
    # The software driver, so that every machine draws the same pictures.
    for driver in /usr/share/vulkan/icd.d/lvp_icd*.json; do
        if [[ -f $driver ]]; then export VK_ICD_FILENAMES=$driver; fi
    done
    export NODEVICE_SELECT=1
}

stop_process() {
    [[ -z $1 ]] || kill "$1" 2>/dev/null || true
}

stop_display() {
    stop_process "$editor_process"
    stop_process "$display_process"
}

editor_windows() {
    xdotool search --onlyvisible --name celgraph 2>/dev/null || true
}

# wait_for_editor NAME
# Waits until a window shows the character, and saves the screen as NAME.png.
wait_for_editor() {
    local picture=$screenshots/$1.png deadline=$((SECONDS + 180)) colours=0
    mkdir -p "$screenshots"
    rm -f "$picture"
    # The panels alone have a few thousand colours, and a shaded character has far more.
    while ((colours < 10000)); do
        if ((SECONDS > deadline)); then
            [[ -f $picture ]] || fail "$1: no window appeared."
            fail "$1: the window shows no character; see $picture."
        fi
        [[ -z $editor_process ]] || kill -0 "$editor_process" 2>/dev/null || fail "$1: the editor ended by itself."
        sleep 1
        [[ -n $(editor_windows) ]] || continue
        import -window root -depth 8 "$picture"
        colours=$(identify -format %k "$picture")
    done
    echo "$1: the editor opened, with $colours colours in $picture."
}

# check_editor NAME COMMAND...
check_editor() {
    "${@:2}" &
    editor_process=$!
    wait_for_editor "$1"
    stop_process "$editor_process"
    wait "$editor_process" || true
    editor_process=
}
