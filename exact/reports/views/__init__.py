"""One module for each kind of result. A view knows no format.

Each has `page(result, trace)`, the blocks for a person, and `sheet(result, trace)`, one whole
table for a program.
"""
