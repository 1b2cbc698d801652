# SPDX-License-Identifier: GPL-2.0
"""Debian's own display servers and clients, through an outage on the virtual board."""

from dataclasses import replace

from virtual_board.board_kernel import built_for
from virtual_board.kernels import DEFAULT

from . import dips
from .boots import Result, boot
from .wirings import CHUNGHWA, plain, with_second

# Each shows a moving picture on every output. $outputs has their names.
CLIENTS = {
    "Weston": """
        export XDG_RUNTIME_DIR=/run WAYLAND_DISPLAY=wayland-1
        printf '[core]\\nrequire-input=false\\n' >/weston.ini
        /usr/bin/weston -c /weston.ini --tty=1 --use-pixman --idle-time=0 -S $WAYLAND_DISPLAY \\
            -B drm-backend.so --shell=fullscreen-shell.so &
        pause 3000
        /usr/bin/weston-simple-shm &
    """,
    "modetest": """
        mkfifo /hold; exec 3<>/hold
        modetest -M $drm -v $(printf -- '-s %s:#0 ' $outputs) </hold &
    """,
    "Xorg": """
        printf 'Section "Device"\\nIdentifier "panel"\\nDriver "modesetting"\\n' >/xorg.conf
        printf 'Option "AccelMethod" "none"\\nEndSection\\n' >>/xorg.conf
        mkdir -p /tmp /var/log /var/lib/xkb
        /usr/lib/xorg/Xorg -config /xorg.conf -s 0 -noreset vt1 &
        pause 5000
        DISPLAY=:0 /usr/bin/ico -sleep 0.05 &
    """,
}

# pictures NAME: prints, for each output, how many different frames it scans out at six instants
PICTURES = """
pictures() {
    counts=
    for layer in $(echo 0x4fc03010 0x4fd03010 | cut -d ' ' -f 1-$(echo $outputs | wc -w)); do
        counts="$counts $(for ms in 10 30 70 150 310 0; do
            dd if=/dev/mem bs=4k count=1024 skip=$(($(devmem $layer) / 4096)) 2>/dev/null | md5sum
            pause $ms
        done | sort -u | wc -l)"
    done
    echo $1: $counts
}
"""


def through_an_outage(client: str, seconds: int, gate: bool, second: bool) -> Result:
    """The Allwinner board has vertical blanks, and both of its outputs are one DRM device."""
    wiring = replace(plain(CHUNGHWA), soc="allwinner")
    if gate:
        wiring = replace(wiring, encoder_name="unswitched", gate="gpio")
    if second:
        wiring = with_second(wiring, plain(CHUNGHWA))
    return boot(built_for(DEFAULT, "arm64"), dips.with_line(wiring), f"""
        {dips.OUTAGES}{PICTURES}
        outputs='LVDS-1{" LVDS-2" * second}'
        mkdir -m 700 /run; {{ {CLIENTS[client]} }} >/client.log 2>&1
        pause 4000; pictures before
        supply_fails; pause {1000 * seconds}; supply_returns
        await_light; pictures after; health; cat /client.log
    """)
