"""Where the fit finds its programs and its data."""
import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / os.environ.get("IRLS_BUILD", "build") / "fit"
SHARED = ROOT.parent / "shared" / "data"
