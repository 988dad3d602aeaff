"""Fast coordinate transformations with BeTA2007 built in, REG/MD rainfall and Vienna's MZK.

>>> beta = Transformer("DE_DHDN_3GK2", "ETRS89_UTM32")
>>> "%.4f %.4f" % beta.transform(2490000, 5652000)
'279488.0076 5654871.7129'
"""

from ._errors import CRSError, FormatError, GridError, HochwertWarning, ProjError
from ._library import library as _native
from ._mzk import Feature, FeatureCollection, read_mzk
from ._operation import Operation
from ._reg import read_reg, write_reg
from ._transformer import TransformDirection, Transformer

__version__: str = _native.hw_version().decode()

__all__ = [
    "CRSError",
    "Feature",
    "FeatureCollection",
    "FormatError",
    "GridError",
    "HochwertWarning",
    "Operation",
    "ProjError",
    "TransformDirection",
    "Transformer",
    "read_mzk",
    "read_reg",
    "write_reg",
]

# Tracebacks and pickles then name the public place, and the private modules are free to change.
for _name in __all__:
    globals()[_name].__module__ = __name__
