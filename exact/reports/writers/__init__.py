"""One module for each format. A writer knows the blocks of a page, and no result."""
