# SPDX-License-Identifier: GPL-2.0
"""Downloads and unpacks Debian's packages in pure Python, for machines that do not run Debian."""

import hashlib
import io
import lzma
import os
import re
import tarfile
import urllib.request
from pathlib import Path

from .common import Failure

# The archive's signature is not checked here, so only HTTPS authenticates the package list.
MIRROR = "https://deb.debian.org/debian"

AR_MAGIC, AR_HEADER = 8, 60


def fetch(path: str) -> bytes:
    address = f"{os.environ.get('TVPANEL_MIRROR', MIRROR).rstrip('/')}/{path}"
    try:
        with urllib.request.urlopen(address, timeout=60) as answer:
            return bytes(answer.read())
    except (OSError, ValueError) as error:
        raise Failure(f"{address} cannot be fetched ({error}); TVPANEL_MIRROR can name another "
                      "mirror of Debian.") from None


def contents(package: bytes) -> tarfile.TarFile:
    """Opens the tar archive of a .deb's files, which is the last member of its ar archive."""
    at = AR_MAGIC
    while not package.startswith(b"data.tar", at):
        size = int(package[at + 48:at + 58])
        at += AR_HEADER + size + size % 2
    return tarfile.open(fileobj=io.BytesIO(package[at + AR_HEADER:]))


def unpack(into: Path, suite: str, arch: str, *packages: str) -> None:
    """Downloads the packages, checks their hashes, and unpacks them under `into`.

    Only regular files, and symbolic links within their own directory, are unpacked.
    """
    index = lzma.decompress(fetch(f"dists/{suite}/main/binary-{arch}/Packages.xz")).decode()
    for name in packages:
        record = re.search(rf"^Package: {re.escape(name)}\n(.+\n)+", index, re.M)
        fields = dict(re.findall(r"^(Filename|SHA256): (.*)", record[0] if record else "", re.M))
        data = fetch(fields["Filename"]) if fields else b""
        if hashlib.sha256(data).hexdigest() != fields.get("SHA256"):
            raise Failure(f"The mirror lacks {name} for {suite}, or its copy is damaged.")
        with contents(data) as archive:
            for member in archive:
                path = into / os.path.normpath(f"/{member.name}").lstrip("/")
                path.parent.mkdir(parents=True, exist_ok=True)
                if member.issym() and "/" not in member.linkname:
                    path.symlink_to(member.linkname)
                elif member.isfile() and (file := archive.extractfile(member)):
                    path.write_bytes(file.read())
                    path.chmod(member.mode & 0o755)
