"""The errors that a caller is expected to handle."""


class InputError(ValueError):
    """The input is not valid. The message names the cause and the place."""


class LimitError(InputError):
    """The input is valid but past a stated limit. The message gives the size that is allowed."""


class CertificateError(RuntimeError):
    """The checker rejected a certificate that stablecert built itself: a fault in stablecert."""
