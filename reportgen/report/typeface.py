"""The one typeface of text and figures. It installs with the dependencies."""

from collections.abc import Callable
from pathlib import Path

from font_source_sans_pro import font_files_ttf

FAMILY = "Source Sans Pro"
FALLBACK = "DejaVu Sans"  # comes with matplotlib
FACES = {
    Path(font_files_ttf["SourceSansPro"]): "font-weight: 400",
    Path(font_files_ttf["SourceSansProSemibold"]): "font-weight: 600",
    Path(font_files_ttf["SourceSansProIt"]): "font-weight: 400; font-style: italic",
}


def font_faces(address: Callable[[Path], str]) -> str:
    """CSS that declares each face at the address given for its file."""
    return "".join(
        f'@font-face {{ font-family: "{FAMILY}"; {face}; src: url("{address(file)}") }}\n'
        for file, face in FACES.items()
    )
