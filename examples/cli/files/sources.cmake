# The readers of curve files, and the command `inspect`.
