#!/usr/bin/env python3
"""The `meliorweb` command, for a checkout."""

from meliorweb.cli import main

if __name__ == "__main__":
    main()
