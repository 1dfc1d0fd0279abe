"""One module for each command group. A command imports its work when it runs, so that --help stays quick."""
