"""Builds www/fonts/lucarne-math.woff2 from STIX Two Math. Needs fonttools and brotli.

Usage: python3 scripts/make-math-font.py STIXTwoMath-Regular.woff2

Letters map to their mathematical italics, so that plain text is set like a formula, and the
subscript letters that STIX lacks are made by scaling.
"""

import sys
import unicodedata
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

SYMBOLS = "¬∧∨→↔⊤⊥⊑⊨⊢∅∪∈∉⊆₀₁₂₃₄₅₆₇₈₉₊₋⁻…·×←↑↓⟨⟩✓•▸▾≥≤≠−↺∞′"
SUBSCRIPTS = {"ₖ": "k", "ₙ": "n", "ᵢ": "i", "ⱼ": "j", "ₕ": "h", "ₘ": "m"}
# A source character, a scale and a shift.
Part = tuple[str, float, int, int]


def italic(letter: str) -> str:
    name = unicodedata.name(letter).replace("LATIN ", "").replace("GREEK ", "")
    name = name.replace("LETTER ", "")
    return "ℎ" if letter == "h" else unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")


def recipes() -> dict[str, list[Part]]:
    plain = [chr(c) for c in [*range(32, 127), *range(0x391, 0x3AA)] if c != 0x3A2]
    table: dict[str, list[Part]] = {c: [(c, 1, 0, 0)] for c in [*plain, *SYMBOLS]}
    for c in [*filter(str.isalpha, map(chr, range(128))), *map(chr, range(0x3B1, 0x3CA))]:
        table[c] = [(italic(c), 1, 0, 0)]
    for c, letter in SUBSCRIPTS.items():
        table[c] = [(italic(letter), 0.68, 0, -170)]
    table["□"] = [("◻", 1, 0, 40)]
    table["◇"] = [("◇", 0.78, 0, 90)]
    table["ṽ"] = [(italic("v"), 1, 0, 0), ("˜", 1, 110, 0)]
    return table


def main(source: str) -> None:
    font = TTFont(source)
    cmap, outlines = font.getBestCmap(), font.getGlyphSet()
    glyphs, metrics, names = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (500, 0)}, {}
    for c, parts in recipes().items():
        pen = TTGlyphPen(None)
        for part, scale, dx, dy in parts:
            outline = DecomposingRecordingPen(outlines)
            outlines[cmap[ord(part)]].draw(outline)
            outline.replay(TransformPen(Cu2QuPen(pen, 1), (scale, 0, 0, scale, dx, dy)))
        name = names[ord(c)] = f"uni{ord(c):04X}"
        glyphs[name] = pen.glyph()
        glyphs[name].recalcBounds(None)
        width = round(outlines[cmap[ord(parts[0][0])]].width * parts[0][1])
        metrics[name] = (width, glyphs[name].xMin)
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=762, descent=-238)
    notice = font["name"].getDebugName(0)
    builder.setupNameTable({"familyName": "Lucarne Math", "styleName": "Regular", "copyright": notice})
    builder.setupOS2(sTypoAscender=762, sTypoDescender=-238, usWinAscent=762, usWinDescent=238, fsType=0)
    builder.setupPost(keepGlyphNames=False)
    builder.font.flavor = "woff2"
    builder.save(Path(__file__).parent.parent / "www/fonts/lucarne-math.woff2")


if __name__ == "__main__":
    main(sys.argv[1])
