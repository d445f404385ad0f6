"""The Python face of the engine. Heavy libraries are imported by the calls that need them."""
