"""`python -m exact` is the `stablecert` command."""

from exact.cli import main

if __name__ == "__main__":
    main()
