"""SUBSET-026 and SUBSET-027 layouts, and the decoders and encoder that they drive."""
