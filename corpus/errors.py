"""The faults that an operator can put right. Each message names the thing and the cause."""


class LibraryError(Exception):
    """The library could not do what was asked, and is as it was before."""


class DocumentError(LibraryError):
    """One file cannot be ingested; others may be."""
