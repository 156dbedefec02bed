"""Runs each cmocka test, so that one command counts them all."""
import re
import subprocess
from functools import lru_cache
from pathlib import Path

import pytest

from harness import BUILD, ROOT

CASES = [(f"{source.parent.name}/{source.stem}", name) for source in sorted(Path(__file__).parent.glob("*/test_*.c"))
         for name in re.findall(r"(?<!define)[ {](?:BENCH_TEST|cmocka_unit_test)\((\w+)\)",
                                source.read_text())]


@lru_cache
def outcome(program):
    return subprocess.run([BUILD / "tests" / program], text=True, timeout=600, cwd=ROOT,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


@pytest.mark.parametrize("program, name", CASES)
def test_unit(program, name):
    assert f"[       OK ] {name}\n" in outcome(program).stdout, outcome(program).stdout


@pytest.mark.parametrize("program", sorted({program for program, _ in CASES}))
def test_program_exits_cleanly(program):
    assert outcome(program).returncode == 0, outcome(program).stdout
