# SPDX-License-Identifier: GPL-2.0
"""Implements `make patches`, which writes the in-tree install as a series for git am.

The series can be made for any kernel's source.
"""

import re
import shutil
import subprocess
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

TOP = Path(__file__).resolve().parents[1]
INSTALL = TOP / "scripts/install-in-tree"
DEBIAN_SOURCE = Path("/usr/src/linux-source-6.12.tar.xz")

IN_TREE = "drivers/gpu/drm/panel/tvpanel"
STM32_LVDS = "drivers/gpu/drm/stm/lvds.c"
ROCKCHIP_DSI = "drivers/gpu/drm/rockchip/dw-mipi-dsi-rockchip.c"
BINDINGS = "Documentation/devicetree/bindings/display/panel"
PANEL = "drivers/gpu/drm/panel"
TOUCHED = (f"{PANEL}/Kconfig", f"{PANEL}/Makefile", f"{PANEL}/panel-lvds.c",
           "Documentation/gpu/drivers.rst", "MAINTAINERS", "drivers/gpu/drm/bridge/panel.c",
           "include/drm/drm_panel.h", STM32_LVDS, ROCKCHIP_DSI)
ROCKCHIP_FILES = (f"{PANEL}/panel-simple.c", f"{PANEL}/panel-simple.h",
                  *(f"drivers/gpu/drm/rockchip/rockchip_{name}"
                    for name in ("drm_drv.h", "drm_logo.c", "lvds.c", "rgb.c")))
AUTHOR = ("tvpanel maintainers", "tvpanel@example.org")

# OpenEmbedded refuses a patch with no such line. The manual says why these have not been sent.
UPSTREAM_STATUS = "Upstream-Status: Inappropriate [maintained out of tree]"

MAINTAINERS_AFTER = "DRM DRIVER FOR LVDS PANELS\n"
MAINTAINERS_ENTRY = ("DRM DRIVER FOR LVDS TV PANELS\n"
                     "L:\tdri-devel@lists.freedesktop.org\nS:\tOdd Fixes\n")

# The subject and body of each patch to the kernel's own files. The diffs are in patches/.
MODE_VALID = ("drm/panel: Let a panel refuse a mode",
              "User space may set a mode that the connector never listed. A panel that cannot show "
              "it only finds out in prepare(), where it cannot fail the commit, so the video runs "
              "into a dark panel. Add a mode_valid() callback, and call it from the panel bridge, "
              "so that the atomic check fails and the old picture stays.")
ROCKCHIP_LOGO = ("drm/rockchip: Take the logo over on any panel",
                 "The boot logo's code casts every panel to a panel_simple, and crashes on any "
                 "other driver's. Let panel-simple refuse those, and switch them on in the usual "
                 "way.")
DSI_CLOCK = ("drm/rockchip: dsi: Keep an LVDS bridge's clock",
             "The lanes run a quarter faster than the mode needs, to leave room for bursts. The "
             "SN65DSI83 and the TC358775 divide their LVDS clock from the DSI clock, so that "
             "overclocks the panel. Leave the margin out for those two, with an external PHY.")
STM32_OFF = ("drm/stm: lvds: Let the connector be switched off",
             "The atomic check fails any commit that takes the connector off its CRTC, so the "
             "video cannot be stopped before the panel loses its supply. Allow those commits.")
STM32_ORDER = ("drm/stm: lvds: Prepare the panel before its video",
               "The output is switched on before the panel is prepared, so video runs into a panel "
               "with no power for as long as its off time lasts. Prepare it before the bridges "
               "are enabled, and unprepare it after they are disabled, as the panel bridge does.")


@dataclass(frozen=True)
class Patch:
    """One of the patches that add tvpanel itself."""

    subject: str
    body: str
    files: str          # globs, of which it adds what no earlier patch has
    symbols: str = ""   # the Kconfig symbols that it adds, without DRM_PANEL_
    under: str = IN_TREE    # the folder that `files` is relative to
    kunit: str = ""     # more globs, in the folder of the KUnit suites


# The series can be cut after any vendor's driver, and still lights that vendor's panels.
SERIES = [
    Patch("dt-bindings: display: panel: Add LVDS TV panels",
          "Large LVDS panels need a power sequence and take a range of timings. Describe five from "
          "Samsung, Chunghwa and LG, and a generic one.",
          "*.yaml", under=BINDINGS),
    Patch("drm/panel: tvpanel: Add the build, for any kernel",
          "The driver uses the newest kernel's interfaces. compat/ finds out which of them this "
          "kernel lacks, and supplies those.",
          "Kconfig Makefile VERSION compat/*", "TVPANEL"),
    Patch("drm/panel: tvpanel: Add the rules for modes",
          "panel-lvds and panel-simple let a wrong mode through. Add pure functions that check a "
          "mode against a datasheet, and find the legal ones. A later patch runs their tests.",
          "core/rules/format.* core/rules/mode.* core/rules/solve.c",
          kunit="format-test.c mode-test.c solve-test.c"),
    Patch("drm/panel: tvpanel: Add the rules for power",
          "panel-lvds has no power sequence, and panel-simple leaves the supply on with no video. "
          "Add a pure function that says which step is due when. A later patch runs its tests.",
          "core/rules/*", kunit="sequence-rules-test.c rules-walk-test.c"),
    Patch("drm/panel: tvpanel: Read the panel's node",
          "Narrow a datasheet by the board's device tree, and say exactly what is wrong with a "
          "bad node. This touches no hardware.",
          "core/desc.h core/node/*"),
    Patch("drm/panel: tvpanel: Add the parts around a panel",
          "Wrap the supply, the pins, the gate and the backlight, so that each reports its errors "
          "and its faults.",
          " ".join(f"core/power/{name}.*" for name in (
              "backlight", "clock", "gate", "good", "light", "options", "pin", "stopwatch",
              "suppliers", "supply", "trace"))),
    Patch("drm/panel: tvpanel: Carry the power sequence out",
          "Take each step on a high-resolution timer, and measure it. The inverter is a stub until "
          "its own patch.",
          "core/power/* inverter/inverter.h"),
    Patch("drm/panel: tvpanel: Add the drm_panel",
          "Offer the modes, and pass DRM's calls to the sequence. Restarting and unbinding the "
          "pipeline are stubs until their own patches.",
          "core/driver.h core/drm/* restart/restart.h unbind/unbind.h"),
    Patch("drm/panel: Add the Chunghwa CLAA320WB02",
          "This 1366x768 TV panel has a maximum on both sides of its video.",
          "panel-chunghwa-claa.c", "CHUNGHWA_CLAA"),
    Patch("drm/panel: Add the LG LC320WXN",
          "This 1366x768 TV panel wants its option pins set between its supply and its video.",
          "panel-lg-lc.c", "LG_LC"),
    Patch("drm/panel: Add a generic sequenced LVDS panel",
          "Let a panel-lvds board gain a power sequence by changing only its device tree.",
          "panel-lvds-sequenced.c", "LVDS_SEQUENCED"),
    Patch("drm/panel: Add Samsung LSC-series TV panels",
          "The LSC320AP04, LSC400HM09 and LSC460HJ03 share one power sequence.",
          "panel-samsung-lsc.c", "SAMSUNG_LSC"),
    Patch("drm/panel: tvpanel: Run the tests of the rules",
          "They compare the vendors' drivers with a second record of the datasheets, so they could "
          "not run before. They never wait, so they run anywhere.",
          "", "TVPANEL_RULES_KUNIT_TEST", kunit="Makefile rules* fixture/*sheets.*"),
    Patch("drm/panel: tvpanel: Drive built-in lamp inverters",
          "The inverters of the Chunghwa and the LG have rules that pwm-backlight cannot keep.",
          "inverter/*", "TVPANEL_INVERTER", kunit="lamp-test.c"),
    Patch("drm/panel: tvpanel: Restart the pipeline on a fault",
          "A panel needs a power cycle after its supply has failed, and with no gate only the "
          "pipeline can stop its video. Switch the CRTC off and on with commits of our own.",
          "restart/*", "TVPANEL_RESTART"),
    Patch("drm/panel: tvpanel: Unbind the pipeline first",
          "An encoder keeps pointers to its panel, and a panel cannot refuse to go when its "
          "regulator does. Unbind the panel's users before it.",
          "unbind/*", "TVPANEL_UNBIND"),
    Patch("drm/panel: tvpanel: Test on a simulated board",
          "These suites wait for seconds at a time, so they use UML's time travel.",
          "", "TVPANEL_KUNIT_TEST", kunit="**/*"),
    Patch("docs: gpu: Describe the LVDS TV panel drivers",
          "A board engineer needs the wiring, properties and messages in one place.",
          "ABI/testing/sysfs-driver-tvpanel gpu/tvpanel/*", under="Documentation"),
]


class Failure(Exception):
    """An error that is shown to the user as a message, with no traceback."""


def run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          errors="replace", check=False)
    if done.returncode:
        raise Failure(f"{done.stdout}{command[0]} failed.")
    return done.stdout


def git(tree: Path, *words: str | Path) -> str:
    return run("git", "-C", tree, "-c", f"user.name={AUTHOR[0]}", "-c", f"user.email={AUTHOR[1]}",
               "-c", "commit.gpgsign=false", *words)


def commit(tree: Path, subject: str, body: str) -> None:
    git(tree, "commit", "-q", "-m", subject, "-m", textwrap.fill(body, 72), "-m",
        UPSTREAM_STATUS)


def unpack_debian(into: Path) -> Path:
    """Unpacks from Debian's kernel source only the files that the series changes."""
    run("tar", "-xf", DEBIAN_SOURCE, "-I", "xz -T0", "-C", into, "--strip-components=1",
        *(f"linux-source-6.12/{name}" for name in TOUCHED))
    return into


def pristine(into: Path, kernel: Path) -> Path:
    """Makes a git repository with unchanged copies of the files that the series changes."""
    for name in (*TOUCHED, *ROCKCHIP_FILES):
        if (kernel / name).is_file():
            (into / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(kernel / name, into / name)
    git(into, "init", "-q")
    git(into, "add", "-f", ".")
    git(into, "commit", "-q", "-m", "Linux")
    return into


def mentions(path: Path, text: str) -> bool:
    return path.is_file() and text.encode() in path.read_bytes()


def diff_for(tree: Path, name: str) -> str:
    """Returns the text of patches/`name`.diff, adapted to the kernel in `tree`.

    The second parameter of a bridge's atomic hooks differs between kernels. It is replaced with the
    parameter that this kernel's STM32 LVDS driver declares.
    """
    driver = tree / STM32_LVDS
    own = re.search(r"lvds_atomic_disable\(.*,\s+(.*)\)",
                    driver.read_text(errors="replace") if driver.exists() else "")
    text = (TOP / f"patches/{name}.diff").read_text()
    return text.replace("struct drm_atomic_state *state", own[1]) if own else text


def try_commit_diff(tree: Path, name: str, subject: str, body: str) -> bool:
    """Applies and commits patches/`name`.diff. Returns false if the diff does not apply."""
    fits = not subprocess.run(["git", "-C", tree, "apply", "--index", "-C1"], text=True,
                              input=diff_for(tree, name), capture_output=True,
                              check=False).returncode
    if fits:
        commit(tree, subject, body)
    return fits


def change_kernel(tree: Path, rockchip: bool) -> Iterator[str]:
    """Commits the patches to the kernel's own files. Yields a note for each patch left out."""
    if mentions(tree / "include/drm/drm_panel.h", "mode_valid"):
        yield "The mode check is left out, because this kernel has one."
    elif not try_commit_diff(tree, "drm-panel-mode-valid", *MODE_VALID):
        yield ("The mode check is left out, because it does not fit this kernel's panel bridge. "
               "An illegal mode will leave the panel dark, and not be refused.")

    if not rockchip:
        yield "Rockchip's logo patch is left out, because only their own kernels need it."
    elif mentions(tree / "drivers/gpu/drm/rockchip/rockchip_drm_drv.h", "panel_loader_protect"):
        yield "Rockchip's logo patch is left out, because this kernel takes any panel."
    elif not try_commit_diff(tree, "rockchip-logo", *ROCKCHIP_LOGO):
        yield ("Rockchip's logo patch is left out, because it does not fit this kernel. "
               "Disable the LVDS output's route node, or the driver will not probe.")

    if not try_commit_diff(tree, "rockchip-dsi-clock", *DSI_CLOCK):
        yield ("Rockchip's DSI patch is left out, because it does not fit this kernel. "
               "A bridge chip on an RK3568's DSI may overclock its panel.")

    if not (tree / STM32_LVDS).exists():
        yield "The STM32MP25's patches are left out, because this kernel has no driver for it."
        return
    if mentions(tree / STM32_LVDS, "if (!conn_state->crtc)\n\t\treturn 0;"):
        yield "The STM32MP25's switch-off patch is left out, because this kernel has that fix."
    elif not try_commit_diff(tree, "stm32-lvds-switch-off", *STM32_OFF):
        yield "The STM32MP25's switch-off patch is left out, because it does not fit this kernel."
    if not try_commit_diff(tree, "stm32-lvds-order", *STM32_ORDER):
        yield ("The STM32MP25's order patch is left out, because it does not fit this kernel. "
               "A panel on that SoC will need a gate.")


def listing(files: set[str]) -> str:
    """Returns the MAINTAINERS entry for these files. Each of our own folders takes one line."""
    paths = {re.sub(r"/tvpanel/.*", "/tvpanel/", name) for name in files}
    return MAINTAINERS_ENTRY + "".join(f"F:\t{path}\n" for path in sorted(paths)) + "\n"


def is_buildable(line: str, files: set[str], later: list[str]) -> bool:
    """Returns false for a line of our Makefile that needs a later patch's symbol or source."""
    if line.startswith("tvpanel-core-"):
        folder = "".join(re.findall(r"addprefix (\S+),", line))
        return all(f"{IN_TREE}/{folder}{name}.c" in files
                   for name in re.findall(r"([\w/]+)\.o\b", line))
    return not line.startswith(tuple(f"obj-$(CONFIG_{symbol})" for symbol in later))


def add_tvpanel(tree: Path) -> Iterator[str]:
    """Commits each patch of SERIES. Yields a note for what is left out."""
    run(INSTALL, tree)
    (tree / IN_TREE / ".installed").unlink()
    maintainers, before, after = tree / "MAINTAINERS", "", ""
    if mentions(maintainers, MAINTAINERS_AFTER):
        text = maintainers.read_text()
        place = text.index("\n\n", text.index(MAINTAINERS_AFTER)) + 2
        before, after = text[:place], text[place:]
    else:
        yield "The MAINTAINERS entry is left out, for want of a place for it."
    kconfig, makefile = tree / IN_TREE / "Kconfig", tree / IN_TREE / "Makefile"
    entries, lines = kconfig.read_text().split("\nconfig "), makefile.read_text().splitlines(True)
    files: set[str] = set()

    for number, patch in enumerate(SERIES, 1):
        for folder, globs in ((patch.under, patch.files), (f"{IN_TREE}/tests/", patch.kunit)):
            files |= {str(path.relative_to(tree)) for glob in globs.split()
                      for path in (tree / folder).glob(glob) if path.is_file()}
        if before:
            maintainers.write_text(before + listing(files) + after)
            git(tree, "add", "MAINTAINERS")
        # Leave out the Kconfig entries and Makefile lines of later patches, so that the kernel
        # builds after every patch.
        later = [f"DRM_PANEL_{name}" for one in SERIES[number:] for name in one.symbols.split()]
        kconfig.write_text("\nconfig ".join(entry for entry in entries
                                            if entry.split("\n")[0] not in later))
        makefile.write_text("".join(line for line in lines if is_buildable(line, files, later)))
        if patch.symbols:
            git(tree, "add", "-u", PANEL)
        if number == len(SERIES):
            git(tree, "add", "-u")
        git(tree, "add", "-f", *files)
        commit(tree, patch.subject, patch.body)


def write(out: Path, kernel: Path) -> list[Path]:
    """Writes the series for `kernel` into `out`, replacing its contents. Returns the patches."""
    with TemporaryDirectory(prefix="tvpanel-") as name:
        tree = Path(name)
        base = git(pristine(tree, kernel), "rev-parse", "HEAD").strip()
        notes = list(change_kernel(tree, mentions(
            kernel / "include/drm/bridge/analogix_dp.h", "analogix_dp_loader_protect")))
        notes += add_tvpanel(tree)
        if left := git(tree, "status", "--porcelain"):
            raise Failure(f"No patch of the series takes these:\n{left}")
        shutil.rmtree(out, ignore_errors=True)
        git(tree, "format-patch", "-q", base, "-o", out)
    print(*notes, sep="\n", file=sys.stderr)
    return sorted(out.iterdir())


def check_source(kernel: Path) -> Path:
    if not (kernel / PANEL / "panel-lvds.c").is_file():
        raise Failure(f"KDIR is {kernel}, which has no {PANEL}/panel-lvds.c; "
                      "give a kernel's whole source, and not its headers or its build.")
    if mentions(kernel / PANEL / "Kconfig", IN_TREE):
        raise Failure(f"KDIR is {kernel}, which has tvpanel already; "
                      "take it out first with scripts/install-in-tree --undo.")
    return kernel


def main(argv: list[str]) -> int:
    """Writes the series for the kernel source in argv[0], or by default for Debian's 6.12."""
    try:
        with TemporaryDirectory(prefix="tvpanel-") as work:
            kernel = check_source(Path(argv[0]).expanduser()) if argv else unpack_debian(Path(work))
            series = write(TOP / "build/patches", kernel)
    except (Failure, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    print(*(path.relative_to(TOP) for path in series), sep="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
