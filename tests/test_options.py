# SPDX-License-Identifier: GPL-2.0
"""The kernel's options that the tool names, held to the kernel's own Makefiles and Kconfig."""

import gzip
import re
from pathlib import Path

import pytest

from support import tool
from support.adding import AddTest
from support.fixtures.boards import PWM, board, imx8mp
from support.sheets import RECORDS
from support.trees import apply_example, compile_text
from support.variants import arm64_defconfig
from virtual_board.common import TOP, run
from virtual_board.kernels import DEFAULT, resolve, source

FOLDERS = ("gpio", "gpu", "i2c/busses", "leds", "phy", "pinctrl", "pwm", "regulator",
           "video/backlight")
OBJECT = r"^([\w-]+?)-(?:\$\(CONFIG_(\w+)\)|y|objs)\s*[+:]?=.*(?<![\w/-])%s"
EXAMPLE = TOP / "dt-bindings/overlays/imx8mm-phg-lsc320ap04.dtso"


def built_by(file):
    """The symbols that the nearest Makefile needs to build a C file and link it"""
    for folder in list(file.parents)[:3]:
        makefile, symbols = folder / "Makefile", set()
        text = makefile.read_text().replace("\\\n", " ") if makefile.exists() else ""
        name = str(file.relative_to(folder).with_suffix(".o"))
        for _ in range(2):
            if found := re.search(OBJECT % re.escape(name), text, re.M):
                symbols, name = symbols | {found[2]} - {None}, f"{found[1]}.o"
        if symbols:
            return symbols
    return set()


def drivers_of(version):
    """Each compatible in the folders that matter, and the files that take it"""
    found = {}
    for line in run("grep", "-roP", "--include=*.c", r'\.compatible\s*=\s*"\K[\w,.+-]+(?=")',
                    *FOLDERS, cwd=source(version) / "drivers").split():
        file, compatible = line.split(":")
        found.setdefault(compatible, set()).add(source(version) / "drivers" / file)
    return found


def symbols_of(compatibles, work, panel="lg,lc320wxn"):
    """What the tool says of a panel, and of each of these as a PHY that the panel needs"""
    nodes = "".join(f'n{n}: n{n} {{ compatible = "{name}"; rockchip,output; }};'
                    for n, name in enumerate(compatibles))
    phys = " ".join(f"&n{n}" for n in range(len(compatibles)))
    nodes += f'p {{ compatible = "{panel}"; phys = <{phys}>; }};'
    dtb = compile_text(f"/dts-v1/; / {{ {nodes} }};", work / "all.dtb")
    devices = tool.report("check", dtb)["pipelines"][-1]["options"]
    return {name: set(one["symbols"])
            for name, one in zip([panel, *compatibles], devices, strict=True) if one["symbols"]}


class TestSymbols:
    @pytest.mark.parametrize("version", (DEFAULT, "6.1", "newest"))
    @pytest.mark.matrix(but=DEFAULT)
    def test_each_is_what_builds_the_driver_of_that_compatible(self, version, tmp_path, request):
        version = request.getfixturevalue("newest") if version == "newest" else resolve(version)
        drivers, said = drivers_of(version), {}
        names = sorted(drivers)
        for start in range(0, len(names), 120):
            said |= symbols_of(names[start:start + 120], tmp_path)
        for panel in [*RECORDS, "panel-lvds-sequenced"]:
            said |= symbols_of([], tmp_path, panel)
        assert len(said) > 150

        # Of a renamed symbol's two names, a kernel has one.
        defined = set(run("grep", "-rhoP", "--include=Kconfig*", r"^(menu)?config \K\w+", "drivers",
                          cwd=source(version)).split())
        names = [set(symbol.split("/")) & defined for symbol in set().union(*said.values())]
        assert [len(one) for one in names] == [1] * len(names)
        said = {name: set("/".join(symbols).split("/")) for name, symbols in said.items()}

        # The node of a whole DRM device has the same driver as one of the controllers.
        whole = set().union(*said.values())
        assert {name: symbols for name, symbols in said.items()
                if not any(set() < built_by(file) <= (whole if symbols == {"DRM"} else symbols)
                           for file in drivers[name])} == {}

        if version == DEFAULT:
            rules = "".join(map(Path.read_text, TOP.glob("tools/tvpanel/vendors/**/*.[ch]")))
            written = " ".join(re.findall(r'"((?:[A-Z0-9]+_\w+[ /]?)+)"', rules))
            # The AMBA bus matches the PL111 by its registers. The others are clocks, not symbols.
            assert set(re.split("[ /]", written)) & defined - set().union(*said.values()) == \
                {"DRM_PL111"}


def changed(text, **values):
    """An empty value takes the option's line out."""
    for name, value in values.items():
        line = {"": "", "n": f"# CONFIG_{name} is not set\n"}.get(value, f"CONFIG_{name}={value}\n")
        text = re.sub(rf"^(# )?CONFIG_{name}[= ].*\n", "", text, flags=re.M) + line
    return text


class TestConfig(AddTest):
    def lacks(self, dtb, config):
        """The exit status, and the level and the symbol of each finding about an option"""
        file = self.work / "a $config"
        file.write_bytes(config if isinstance(config, bytes) else config.encode())
        answer = tool.report("check", dtb, "--config", file)
        return tool.tvpanel("check", dtb, "--config", file)[0], [
            f"{one['level']} {re.search(r'CONFIG_([A-Z_0-9]+)', one['message'])[1]}"
            for one in answer["findings"] if "CONFIG_" in one["message"]]

    def lamp(self, flags=""):
        self.add(board(imx8mp(), PWM), f"{flags} --supply-gpio pins:1 --inverter-gpio pins:2 "
                 "--backlight-gpio pins:3 --pwm dim", "lc320wxn")
        return self.work / "new.dtb"

    def test_add_and_check_list_the_options_and_name_what_they_do_not_know(self):
        self.add(board(imx8mp()), "--supply-gpio pins:3 --backlight-gpio pins:4")
        for said in (self.comments, tool.tvpanel("check", self.work / "new.dtb")[1]):
            assert "DRM_PANEL_SAMSUNG_LSC, REGULATOR_FIXED_VOLTAGE, BACKLIGHT_GPIO, DRM_FSL_LDB, " \
                "DRM_IMX_LCDIF" in said
            assert "does not know the options for /gpio." in said

    def test_example_overlay_lacks_its_backlight_in_arm64s_defconfig(self):
        dtb = apply_example(EXAMPLE, self.work)[1]
        config = changed(arm64_defconfig(), DRM_PANEL_SAMSUNG_LSC="m")
        noisy = f"\x1b[0m# zcat /proc/config.gz\n{config}# ".replace("\n", "\r\n")
        for saved in (config, gzip.compress(config.encode()), noisy, noisy.encode("utf-16"),
                      config.encode("utf-8-sig"), re.sub("(?m)^", "[12:00:01] ", config)):
            assert self.lacks(dtb, saved) == (1, ["error BACKLIGHT_GPIO"])
        assert self.lacks(dtb, changed(config, BACKLIGHT_GPIO="m")) == (0, [])

    def test_option_that_may_be_on_by_default_is_only_a_warning(self):
        dtb = apply_example(EXAMPLE, self.work)[1]
        defconfig = source(DEFAULT) / "arch/arm64/configs/defconfig"
        status, found = self.lacks(dtb, defconfig.read_text())
        assert (status, "warning BACKLIGHT_GPIO" in found) == (0, True)

        whole = changed(arm64_defconfig(), DRM_PANEL_SAMSUNG_LSC="m", BACKLIGHT_GPIO="")
        assert self.lacks(dtb, whole) == (1, ["error BACKLIGHT_GPIO"])
        assert self.lacks(dtb, whole.replace(" 6.12.", " 5.10.")) == (0, ["warning BACKLIGHT_GPIO"])

    @pytest.mark.parametrize("values, flags, found", [
        ({}, "", []),
        ({"DRM_PANEL_LG_LC": "n"}, "", ["error DRM_PANEL_LG_LC"]),
        ({"DRM_PANEL_LG_LC": ""}, "", ["warning DRM_PANEL_LG_LC"]),
        ({"DRM_PANEL_LG_LC": "", "MODULES": "n"}, "", ["error DRM_PANEL_LG_LC"]),
        ({"DRM_PANEL_TVPANEL_INVERTER": "n"}, "", ["error DRM_PANEL_TVPANEL_INVERTER"]),
        ({"DRM_PANEL_TVPANEL_RESTART": "n"}, "", ["warning DRM_PANEL_TVPANEL_RESTART"]),
        ({"DRM_PANEL_TVPANEL_RESTART": "n"}, "--gate-gpio pins:4", []),
        ({"DRM_PANEL_TVPANEL_UNBIND": "n"}, "", ["hint DRM_PANEL_TVPANEL_UNBIND"]),
        ({"REGULATOR_FIXED_VOLTAGE": "n"}, "", ["error REGULATOR_FIXED_VOLTAGE"]),
        ({"DRM_IMX_LCDIF": "y", "DRM_FSL_LDB": "y", "BACKLIGHT_CLASS_DEVICE": "y"}, "",
         ["hint DRM_PANEL_LG_LC"])])
    def test_our_driver_its_parts_and_a_late_module(self, values, flags, found):
        config = changed(arm64_defconfig(), DRM_PANEL_LG_LC="m", DRM_FSL_LDB="m")
        assert self.lacks(self.lamp(flags), changed(config, **values))[1] == found

    def test_file_that_is_no_config_gets_one_sentence(self):
        dtb, packed = self.lamp(), gzip.compress(arm64_defconfig().encode())
        for data, cause in (
                (b"", "no .config"), (dtb.read_bytes(), "no .config"),
                (b"BR2_arm=y\n", "no .config"),
                ((TOP / "drivers/Makefile").read_bytes(), "no .config"),
                (b"# Automatically generated file\n# U-Boot 2023.01 Configuration\nCONFIG_DM=y\n",
                 "another program's"),
                (packed[:-999], "cut short"), (gzip.compress(bytes(64 << 20), 1), "16 MiB")):
            (self.work / "file").write_bytes(data)
            status, output = tool.tvpanel("check", dtb, "--config", self.work / "file")
            assert (status, output.count("\n"), cause in output) == (2, 1, True), output
        for name, cause in ((self.work, "Is a directory"), (self.work / "no", "No such file")):
            assert cause in tool.tvpanel("check", dtb, "--config", name)[1]
