"""A package, so that the browser closes before the other tests go on."""
