"""What a person can do or ask. A command parses its input, makes one call into this package, and prints the result.

A function takes a `Context`, and raises NotFound, InvalidInput or Conflict. One that writes takes `by`, the name of
the person who acts. The records that listings return are defined in `records`.
"""
