"""Reading a deck: bytes to text, text to fields, fields to typed nodes."""
