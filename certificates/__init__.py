"""The checker of stablecert's certificates. It shares no code with the solver.

>>> check('{"format": "stablecert", "version": 2}').reason
'version: must be 1, not 2'
"""

from certificates.checker import Report, check, check_file

__all__ = ["Report", "check", "check_file"]
