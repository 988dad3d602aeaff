#!/bin/sh
# Builds pyproj 1.9.6 from PyPI against an installed drop-in prefix, and runs its own tests.
#
#   HOCHWERT_REFERENCE=DIR tests/clients/pyproj.sh PREFIX/lib/hochwert/proj4
#
# Needs pip's index, a C compiler, and a Python up to 3.11 (PYTHON), since pyproj uses distutils.
set -eu

PROJ_DIR=$(cd "${1:?usage: pyproj.sh DROP_IN_PREFIX}" && pwd)
export PROJ_DIR
reference=$(cd "${HOCHWERT_REFERENCE:?must name the reference folder}" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"${PYTHON:-python3}" -m venv venv
PATH=$work/venv/bin:$PATH
pip install --quiet 'Cython<3' 'setuptools<70' wheel numpy nose2
pip download --quiet --no-deps --no-binary pyproj --no-build-isolation pyproj==1.9.6
# Without its own copy of PROJ.4, which therefore cannot take our place.
tar xzf pyproj-1.9.6.tar.gz --exclude 'pyproj-1.9.6/src'
cd pyproj-1.9.6
# Two doctest values hold PROJ.4's 0.1 mm detour from GRS80 to WGS84, which tips their rounding.
# PROJ 9.1.1 makes none either, and gives 4268814.02754 and 4353489.64454.
sed -i -e 's/4268814\.027/4268814.028/' -e 's/4353489\.644/4353489.645/' lib/pyproj/__init__.py
cython -2 _proj.pyx
pip install --quiet --no-deps --no-build-isolation .

# Its doctests need the grid conus. EPSG codes come from the library.
PROJ_LIB=$reference/data
export PROJ_LIB

python - <<'END'
import ctypes

import pyproj

assert ctypes.CDLL(pyproj._proj.__file__).hw_version
source = pyproj.Proj("+init=epsg:31466 +nadgrids=BETA2007.gsb")
east, north = pyproj.transform(source, pyproj.Proj(init="epsg:25832"), 2490000, 5652000)
assert f"{east:.4f} {north:.4f}" == "279488.0076 5654871.7129", (east, north)
print("pyproj", pyproj.__version__, "runs on Hochwert, and meets the AdV's test point")
END
nose2 --start-dir unittest
