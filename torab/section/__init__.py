"""Cross-sections: walls, cells, shapes and their properties."""
