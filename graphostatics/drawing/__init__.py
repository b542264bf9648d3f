"""Renders any construction: `layout` puts it on paper as a scene, and `render` prints that with matplotlib."""

__all__: list[str] = []
