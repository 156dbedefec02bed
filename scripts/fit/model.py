"""The three models of core/groups/model.h: their inputs, and their numbers as C."""
import re
from dataclasses import dataclass

from descent import Array, Weights
from paths import ROOT

HEADER = (ROOT / "core/groups/model.h").read_text()


@dataclass(frozen=True)
class Shape:
    name: str  # in fitted_numbers
    features: str  # the C type that holds its inputs
    inputs_name: str  # the header's list is this with _FEATURES, and its length this with _INPUTS
    units_name: str

    @property
    def inputs(self) -> list[str]:
        return listed(self.inputs_name)

    @property
    def units(self) -> int:
        return int(re.findall(rf"{self.units_name} = (\d+)", HEADER)[0])


QUALITY = Shape("quality", "group_features", "GROUP", "GROUP_UNITS")
BELONGS = Shape("belongs", "member_features", "BELONGS", "MEMBER_UNITS")
SCORE = Shape("score", "member_features", "MEMBER", "MEMBER_UNITS")
SHAPES = [QUALITY, BELONGS, SCORE]  # in the order of fitted_numbers

Model = dict[Shape, Weights]


def listed(name: str) -> list[str]:
    body = re.findall(rf"#define {name}_FEATURES\(X\)((?:.*\\\n)*.*)", HEADER)[0]
    return [each for inner, own in re.findall(r"(\w+)_FEATURES\(X\)|\bX\((\w+)\)", body)
            for each in (listed(inner) if inner else [own])]


def as_bytes(model: Model) -> bytes:
    """A fitted_numbers."""
    return b"".join(part.astype("f4").tobytes() for shape in SHAPES
                    for part in (model[shape].hidden, model[shape].output))


def as_source(model: Model) -> str:
    """fitted.c, which asserts the inputs that it is for."""
    def row(values: Array) -> str:
        return "{" + ", ".join(f"{value:.5g}" for value in values) + "}"

    lines = ["/* Written by `make fit`. docs/method.md says from what. */", '#include "groups/model.h"', ""]
    lines += [f"FITTED_TO({shape.inputs_name}_INPUTS == {len(shape.inputs)} && {shape.units_name} == {shape.units});"
              for shape in SHAPES]
    lines += ["", "/* clang-format off */", "const fitted_numbers fitted = {"]
    for shape in SHAPES:
        rows = [f"ROW({shape.features}, {name}, {index})" for index, name in enumerate(shape.inputs)]
        lines += [f"    .{shape.name}_units[{index}] = {row(values)},"
                  for index, values in zip(rows + [f"{shape.inputs_name}_INPUTS"], model[shape].hidden, strict=True)]
        lines += [f"    .{shape.name} = {row(model[shape].output)},"]
    return "\n".join(lines + ["};", ""])
